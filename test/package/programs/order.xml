<Order xmlns="urn:example:shop" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" id="a1">
  <customer>Ada</customer>
  <email>ada@example.org</email>
  <delivery xsi:type="Pickup"><store>North</store></delivery>
  <line><sku>926-AA</sku><quantity>2</quantity><price currency="EUR">12.50</price></line>
</Order>
