// The library's CommonJS bundle loads in a sixth of the time that its many ES modules take. Bundlers follow a plain
// `require`, and not one that `createRequire` has made.
exports.XMLParser = require('fast-xml-parser').XMLParser;
