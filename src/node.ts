// Files and streams, as `xsd-pastor/node`.
export { readXmlFrom } from './node/read.js';
export { writeXmlTo } from './node/write.js';
