import type { Settings } from '../base/definitions.js';
import { isNcName, XML_NAMESPACE, XS_NAMESPACE, XSI_NAMESPACE } from '../xml/names.js';
import { NamespaceScope } from '../xml/scope.js';

const USUAL_PREFIXES: Readonly<Record<string, string>> = { [XSI_NAMESPACE]: 'xsi', [XS_NAMESPACE]: 'xs' };

/** More are declared where they are needed, so that the root stays within the limit on attributes. */
const MAX_HOISTED = 100;

/** Chooses prefixes while a document is written. */
export class Prefixes {
  readonly scope = new NamespaceScope();
  /** Prefixes that were needed further in, and that the root declares. */
  readonly hoisted = new Map<string, string>();
  /** False once the root's start tag has gone out. */
  canHoist = true;
  /** The depth and the declarations of the element being written. */
  depth = 0;
  declarations: Map<string, string> | undefined = undefined;
  /** By namespace, the prefixes that were bound to it, latest last. */
  private readonly known = new Map<string, string[]>([[XML_NAMESPACE, ['xml']]]);
  private readonly settings: Settings;
  private generated = 0;

  constructor(settings: Settings) {
    this.settings = settings;
  }

  resolve(prefix: string): string | undefined {
    return this.scope.resolve(prefix) ?? this.hoisted.get(prefix);
  }

  declare(prefix: string, namespace: string): void {
    if (this.resolve(prefix) === namespace) return;
    this.scope.declare(this.depth, prefix, namespace);
    (this.declarations ??= new Map()).set(prefix, namespace);
    if (prefix !== '') this.remember(prefix, namespace);
  }

  /** For an element's name or a QName: `wish` if it is in scope, and the default namespace where that serves. */
  forName(namespace: string, wish: string | undefined): string {
    if (namespace === '') this.declare('', '');
    else if (wish !== undefined && this.resolve(wish) === namespace) return wish;
    return this.scope.resolve('') === namespace ? '' : this.forAttribute(namespace, wish);
  }

  /** A prefix that is not empty. Declares one if there is none. */
  forAttribute(namespace: string, wish?: string): string {
    const known = this.known.get(namespace) ?? [];
    for (; known.length > 0; known.pop()) if (this.resolve(known.at(-1)!) === namespace) return known.at(-1)!;
    const usual = namespace.includes(':') ? USUAL_PREFIXES[namespace] : undefined;
    const own = this.settings.namespaces.find(({ uri }) => uri === namespace)?.prefix;
    const isFree = (name: string | undefined): name is string =>
      typeof name === 'string' &&
      isNcName(name) &&
      name !== 'xmlns' &&
      (this.resolve(name) ?? namespace) === namespace;
    let prefix = [wish, own, usual].find(isFree);
    while (!isFree(prefix)) prefix = `ns${++this.generated}`;
    if (!this.canHoist || this.hoisted.size >= MAX_HOISTED) this.declare(prefix, namespace);
    else if (this.resolve(prefix) === undefined) this.hoisted.set(prefix, namespace);
    this.remember(prefix, namespace);
    return prefix;
  }

  private remember(prefix: string, namespace: string): void {
    const known = this.known.get(namespace);
    if (known === undefined) this.known.set(namespace, [prefix]);
    else if (known.at(-1) !== prefix) known.push(prefix);
  }
}
