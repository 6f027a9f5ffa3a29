// emit.ts for browsers, which refuses as the one for classes does.
export { returnCode as returnRules, writeCode as writeRules } from '../emit.browser.js';
