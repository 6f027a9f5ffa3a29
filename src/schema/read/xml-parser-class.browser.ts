// A development server cannot give CommonJS to a browser.
export { XMLParser } from 'fast-xml-parser';
