<?xml version="1.0" encoding="UTF-8"?>
<currencies>
  <currency code="CHF"/>
  <currency code="EUR"/>
  <currency code="GBP"/>
</currencies>
