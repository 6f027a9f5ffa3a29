// Is bundled for a browser and for Node. Its schema has an assertion, so that the XPath evaluator is loaded too.
import { generate, parseSchema } from 'xsd-pastor';
import { parseSyntax, printSyntax } from 'xsd-pastor/syntax';
import { diagram, diff, sample } from 'xsd-pastor/tools';

const text = `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">
  <xs:element name="file">
    <xs:complexType>
      <xs:attribute name="content" type="xs:base64Binary" use="required"/>
      <xs:attribute name="size" type="xs:int"/>
      <xs:assert test="not(@size = 0)"/>
    </xs:complexType>
  </xs:element>
</xs:schema>`;

async function main() {
  const model = await parseSchema({ text }, { xsdVersion: '1.1' });
  const { validateXml } = await generate({ model, mode: 'eval' });
  const report = {
    issues: [1, 0].map((size) => validateXml(`<file content="AA==" size="${size}"/>`).length),
    printed: printSyntax(parseSyntax(text, { xsdVersion: '1.1' })).includes('not(@size = 0)'),
    sampleIssues: validateXml(await sample(model, { root: 'file' })).length,
    changes: diff(model, model).length,
    drawn: diagram(model).includes('content'),
  };
  console.log(JSON.stringify(report));
  return report;
}

globalThis.report = main();
