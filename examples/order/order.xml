<?xml version="1.0" encoding="UTF-8"?>
<Order xmlns="urn:example:shop" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" id="A-1042" placed="2026-03-14">
  <customer>Harbour Books</customer>
  <email>orders@example.com</email>
  <delivery xsi:type="Pickup">
    <store>North</store>
  </delivery>
  <line>
    <sku>872-AA</sku>
    <quantity>1</quantity>
    <price currency="EUR">12.50</price>
  </line>
</Order>
