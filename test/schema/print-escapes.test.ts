import { expect, test } from '@jest/globals';
import { createNode, printSyntax } from 'xsd-pastor/syntax';

const inText = (text) =>
  printSyntax(
    createNode('schema', {
      children: [createNode('annotation', { children: [createNode('documentation', { content: [text] })] })],
    }),
  );
const inAttribute = (version) => printSyntax(createNode('schema', { version }));

test.each([
  ['markup', `<>&"'`, `&lt;&gt;&amp;"'`, `&lt;>&amp;&quot;'`, '1.0'],
  ['text that looks like references', '&gt;&#xA;', '&amp;gt;&amp;#xA;', '&amp;gt;&amp;#xA;', '1.0'],
  ['whitespace', 'a\t\n\r', 'a\t\n&#13;', 'a&#9;&#10;&#13;', '1.0'],
  ['the line ends of XML 1.1', '\x85\u2028', '&#133;&#8232;', '&#133;&#8232;', '1.0'],
  ['a control character', '\x1F', '&#31;', '&#31;', '1.1'],
])('printSyntax escapes %s', (_, text, asText, asAttribute, xmlVersion) => {
  expect(inText(text)).toContain(`>${asText}</xs:documentation>`);
  expect(inAttribute(text)).toContain(` version="${asAttribute}"`);
  for (const printed of [inText(text), inAttribute(text)]) {
    expect(printed).toContain(`<?xml version="${xmlVersion}"`);
  }
});

test.each(['\0', '\uFFFF', '\uD800'])('printSyntax refuses %j', (character) => {
  expect(() => inText(character)).toThrow(TypeError);
  expect(() => inAttribute(character)).toThrow('has a character that XML cannot hold');
});
