<schema xmlns="http://purl.oclc.org/dsdl/schematron" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
  queryBinding="xslt2">
  <ns prefix="my" uri="urn:example:functions"/>
  <xsl:function name="my:is-small" as="xs:boolean">
    <xsl:param name="price" as="xs:decimal"/>
    <xsl:sequence select="$price lt 1"/>
  </xsl:function>
  <pattern>
    <rule context="*:line">
      <report id="small" flag="warning" test="my:is-small(*:price)">
        <value-of select="@sku | *:sku"/> costs only <value-of select="*:price"/>.
      </report>
    </rule>
  </pattern>
</schema>
