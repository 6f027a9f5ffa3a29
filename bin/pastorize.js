#!/usr/bin/env node
import { main } from '../dist/esm/src/cli/main.js';

await main(process.argv.slice(2));
