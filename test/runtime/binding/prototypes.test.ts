import { afterEach, describe, expect, test } from '@jest/globals';
import { issuesOf, load, roundTrip } from '../../support/documents.js';
import { lenient, order } from '../../support/samples.js';
import { XMLNS_XSI } from '../../support/xsd.js';

const free = await load('<xs:element name="r"/>');
const prototypes = [Object, Array, Function, free.R, order.module.Order, order.module.Line].map(
  (c) => c.prototype,
);
const snapshot = () => prototypes.map((prototype) => Reflect.ownKeys(prototype));
const before = snapshot();
afterEach(() => expect(snapshot()).toEqual(before));

describe.each(['__proto__', 'constructor', 'prototype', 'toString', 'toJSON', 'hasOwnProperty'])(
  '%s',
  (name) => {
    test('is an ordinary element, attribute, prefix and namespace', () => {
      const xml = `<r xmlns:${name}="${name}" ${name}="1" ${name}:${name}="2"><${name}:${name}>${name}:x</${name}:${name}></r>`;
      const { attributes } = roundTrip(free, xml);
      expect(Object.entries(attributes)).toEqual([
        [name, '1'],
        [`{${name}}${name}`, '2'],
      ]);
      expect(Object.getPrototypeOf(attributes)).toBe(Object.prototype);
      expect(free.parseXml(xml, { preserve: true }).toXml()).toBe(xml);
    });

    test('is kept aside by lenient reading', () => {
      const root = roundTrip(
        order.module,
        `<Order xmlns="urn:example:shop" ${name}="1"><${name}>2</${name}></Order>`,
        lenient,
      );
      expect(Object.keys(root).sort()).toEqual(['$xml', 'line']);
    });

    test('names no entity, prefix, type or root that is not declared', () => {
      for (const xml of [
        `<r>&${name};</r>`,
        `<r><${name}:a/></r>`,
        `<r ${XMLNS_XSI} xsi:type="${name}"/>`,
        `<${name}/>`,
      ])
        expect(free.validateXml(xml)).toHaveLength(1);
      expect(free.parseXml(`<!DOCTYPE r [<!ENTITY ${name} "x">]><r>&${name};</r>`).text).toBe('x');
    });

    test('is no key in JSON or for a constructor', () => {
      const member = `"${name}":{"polluted":"yes"}`;
      for (const fields of [
        member,
        `"line":[{${member}}]`,
        `"$xml":{${member}}`,
        `"$xml":{"values":{${member}}}`,
      ]) {
        const json = `{"$element":"{urn:example:shop}Order",${fields}}`;
        expect(issuesOf(() => order.module.parseJson(json, lenient))).toHaveLength(1);
        expect(issuesOf(() => new order.module.Order(JSON.parse(json)))).toHaveLength(1);
      }
    });
  },
);
