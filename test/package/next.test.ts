import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { bin, followingAdvice, framework, home, project, write } from './support.js';

const dependencies = { next: '16', react: '19', 'react-dom': '19', 'xsd-pastor': '*' };

test('Next.js builds a server and a client component, with the import extension that the command advises', () => {
  const folder = project('tools', 'module');
  write(folder, {
    'package.json': { private: true, dependencies },
    'next.config.mjs': `export default { turbopack: { root: ${JSON.stringify(join(home, 'tools'))} }, experimental: { cpus: 1 } };`,
    'app/layout.tsx': `export default function Layout({ children }: { children: React.ReactNode }) {
      return <html><body>{children}</body></html>;
    }`,
    'app/page.tsx': `import { readFileSync } from 'node:fs';
      import { Order } from '../generated';
      import Form from './form';
      export default function Page() {
        return <main><p>{String(Order.fromXml(readFileSync('order.xml')).line[0].price.value)}</p><Form /></main>;
      }`,
    'app/form.tsx': `'use client';
      import { Pickup } from '../standalone/shop/Pickup';
      export default function Form() {
        return <p>{new Pickup({ store: 'North' }).store}</p>;
      }`,
  });
  for (const args of [[], ['--standalone', '-d', 'standalone']]) {
    const advice = followingAdvice(folder, process.execPath, bin, 'order.xsd', '--no-format', ...args);
    expect(advice).toBe('--import-extension none');
  }
  expect(framework(folder, 'next', 'build')).toMatch(/Next\.js 16\./);
  expect(readFileSync(join(folder, '.next/server/app/index.html'), 'utf8')).toContain(
    '<p>12.50</p><p>North</p>',
  );
});
