export * from '../support/arbitraries.js';
