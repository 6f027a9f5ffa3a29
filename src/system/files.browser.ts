// files.ts for browsers: a file system that is empty, and whose working directory is its root. Paths still have a
// meaning, since the schemas that are given as text find each other by them.
import type * as files from './files.js';

type Files = typeof files;

export const isAbsolute: Files['isAbsolute'] = (path) => path.startsWith('/');
export const basename: Files['basename'] = (path) => path.slice(path.lastIndexOf('/') + 1);
export const dirname: Files['dirname'] = (path) => resolve(path, '..');
export const join: Files['join'] = (...paths) => paths.join('/');

export const resolve: Files['resolve'] = (...paths) => {
  const steps: string[] = [];
  for (const path of paths) {
    if (isAbsolute(path)) steps.length = 0;
    for (const step of path.split('/')) {
      if (step === '..') steps.pop();
      else if (step !== '' && step !== '.') steps.push(step);
    }
  }
  return `/${steps.join('/')}`;
};

export const fromWorkingDirectory: Files['fromWorkingDirectory'] = (path) => resolve(path).slice(1);

export const urlOfPath: Files['urlOfPath'] = (path) =>
  new URL(`file://${resolve(path).replace(/[%#?\\\s]/g, encodeURIComponent)}`);

export const pathOfUrl: Files['pathOfUrl'] = ({ protocol, host, pathname, href }) => {
  if (protocol !== 'file:' || host !== '') throw new TypeError(`${href} names no local file`);
  return decodeURIComponent(pathname);
};

export const realPathOf: Files['realPathOf'] = (path) => path;
export const statOf: Files['statOf'] = () => undefined;
export const readFolder: Files['readFolder'] = () => [];

export const readFile: Files['readFile'] = () => {
  throw new Error('a browser has no files, so give each schema as { text, url }');
};
