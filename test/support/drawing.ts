// A schema with most shapes that fields can have, and a document for it.
import { attribute, complexType, derived, element, MANY, ref, sequence, xsd, any, XMLNS_XSI } from './xsd.js';

const simpleTypes = `<xs:simpleType name="Tags"><xs:list itemType="xs:token"/></xs:simpleType>
  <xs:simpleType name="Size"><xs:union memberTypes="xs:integer xs:string"/></xs:simpleType>`;

export const drawingSchema = {
  text: xsd(
    `<xs:element name="drawing"><xs:complexType>${
      sequence([
        element('frame', 'ShapeType', 'minOccurs="0"'),
        ref('shape', 0, Infinity),
        ref('mark', 0),
        sequence([element('key'), element('weight', 'xs:double')], 0, Infinity),
        element('note', 'Text', 'minOccurs="0"'),
        element('price', 'xs:decimal', MANY),
        element('data', 'xs:hexBinary', 'minOccurs="0"'),
        any('namespace="##other" processContents="lax"', 0, Infinity),
      ]) +
      attribute('unit', 'type="xs:token" default="mm"') +
      attribute('kind', 'type="xs:QName"') +
      attribute('tags', 'type="Tags"') +
      attribute('size', 'type="Size"') +
      attribute('count', 'type="xs:long"')
    }</xs:complexType></xs:element>` +
      element('shape', 'ShapeType', 'abstract="true"') +
      element('circle', 'CircleType', 'substitutionGroup="shape"') +
      element('disc', 'CircleType', 'substitutionGroup="shape"') +
      element('layer', 'LayerType', 'substitutionGroup="shape"') +
      element('mark', 'xs:decimal') +
      element('grade', 'xs:int', 'substitutionGroup="mark"') +
      complexType('ShapeType', attribute('id', 'type="xs:string"')) +
      derived('extension', 'CircleType', 'ShapeType', attribute('r', 'type="xs:int" use="required"')) +
      derived('extension', 'LayerType', 'ShapeType', sequence([ref('shape', 0, Infinity)])) +
      complexType(
        'Text',
        `<xs:choice ${MANY}>${element('em', 'Text')}${element('n', 'xs:float')}</xs:choice>`,
        'mixed="true"',
      ) +
      simpleTypes,
  ),
};

export const drawingXml = `<drawing xmlns:p='urn:p' ${XMLNS_XSI} kind='p:plan' tags='a b' count='7'>
  <!-- first -->
  <frame xsi:type='CircleType' id='f' r='9'/>
  <circle id='a' r='01'/>
  <layer id='b'><disc id='c' r='2'/></layer>
  <key>k</key><weight>INF</weight>
  <note>One <em>two <n>3</n></em>&#33;</note>
  <price>1.50</price><price>+2</price>
  <data>0aff</data>
  <p:extra p:on='1'>x</p:extra>
</drawing>`;
