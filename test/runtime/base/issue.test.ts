import { expect, test } from '@jest/globals';
import { XmlError } from 'xsd-pastor/runtime';

test("an error's message gives the severity and the code of each rule", () => {
  const { message } = new XmlError([
    { code: 'cvc-elt.1', message: 'wrong', path: '/a', line: 1, column: 2 },
    { code: 'BR-1', message: 'no note', path: '/a', severity: 'warning' },
  ]);
  expect(message).toBe('1:2  /a  wrong\n/a  warning BR-1: no note');
});
