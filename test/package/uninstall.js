import { rmSync } from 'node:fs';

export default function uninstall() {
  rmSync(process.env.PACKAGE_TEST_HOME, { recursive: true, force: true });
}
