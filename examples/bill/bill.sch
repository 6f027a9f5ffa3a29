<?xml version="1.0" encoding="UTF-8"?>
<schema xmlns="http://purl.oclc.org/dsdl/schematron" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
  queryBinding="xslt2">
  <title>What our customers accept as a bill</title>
  <ns prefix="b" uri="urn:example:bill"/>
  <ns prefix="my" uri="urn:example:functions"/>

  <!-- An article number has 13 digits, of which the last checks the others. -->
  <xsl:function name="my:is-article" as="xs:boolean">
    <xsl:param name="text" as="xs:string"/>
    <xsl:variable name="digits" select="for $code in string-to-codepoints($text) return $code - 48"/>
    <xsl:sequence select="matches($text, '^[0-9]{13}$')
      and sum(for $i in 1 to 13 return $digits[$i] * (if ($i mod 2 = 0) then 3 else 1)) mod 10 = 0"/>
  </xsl:function>

  <pattern id="bill">
    <rule context="b:Bill">
      <let name="sum" value="sum(b:line/(xs:decimal(b:price) * xs:integer(b:quantity)))"/>
      <assert id="BILL-1" test="xs:decimal(b:total) = $sum">The total must be <value-of select="$sum"/>.</assert>
      <assert id="BILL-2" test="xs:date(b:due) ge xs:date(b:issued)">A bill is not due before it is issued.</assert>
      <assert id="BILL-3" test="@currency = document('currencies.xml')//@code">The currency is not accepted.</assert>
      <assert id="BILL-4" flag="warning" test="b:reference">A bill without a reference is paid late.</assert>
    </rule>
    <rule context="b:article">
      <assert id="LINE-1" test="my:is-article(.)"><value-of select="."/> is not an article number.</assert>
    </rule>
  </pattern>
</schema>
