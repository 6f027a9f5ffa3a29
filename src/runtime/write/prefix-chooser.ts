import type { Settings } from '../base/definitions.js';
import { addToGroup } from '../base/groups.js';
import { isNcName, XML_NAMESPACE, XS_NAMESPACE, XSI_NAMESPACE } from '../xml/names.js';
import { NamespaceScope } from '../xml/namespace-scope.js';
import type { WriteOptions } from './options.js';

/** More are declared where they are needed, so that the root stays within the limit on attributes. */
const MAX_HOISTED = 100;

/** What building a start tag needs of prefixes. */
export interface PrefixPolicy {
  /** What the element being written declares so far. */
  readonly declarations: ReadonlyMap<string, string> | undefined;
  resolve(prefix: string): string | undefined;
  declare(prefix: string, namespace: string): void;
  /** For an element's name or a QName: `preferred` if it is in scope, and the default namespace where that serves. */
  forName(namespace: string, preferred: string | undefined): string;
  /** A prefix that is not empty. Declares one if there is none. */
  forAttribute(namespace: string): string;
}

/** How a namespace can be written without a declaration: as the default one, and with a prefix. */
interface Answer {
  readonly isDefault: boolean;
  readonly prefix: string | undefined;
}

function conventionalPrefix(namespace: string): string | undefined {
  if (namespace === XSI_NAMESPACE) return 'xsi';
  return namespace === XS_NAMESPACE ? 'xs' : undefined;
}

/** Chooses prefixes while a document is written. */
export class PrefixChooser implements PrefixPolicy {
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
  /** The caller's prefixes, by namespace. */
  private readonly chosen = new Map<string, string[]>();
  private generated = 0;
  private readonly answers = new Map<string, Answer>();
  private stateOfAnswers: object | undefined = undefined;

  constructor(settings: Settings, { prefixes }: WriteOptions) {
    this.settings = settings;
    for (const [prefix, namespace] of Object.entries(prefixes ?? {}))
      addToGroup(this.chosen, namespace, prefix);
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

  forName(namespace: string, preferred: string | undefined): string {
    if (namespace === '') this.declare('', '');
    if (preferred !== undefined && this.serves(preferred, namespace)) return preferred;
    return namespace === '' || this.serves('', namespace) ? '' : this.forAttribute(namespace, preferred);
  }

  /**
   * What `forAttribute` or `forName` would give with no preference, if that changes nothing. It is remembered for as long
   * as no prefix changes.
   */
  atHand(namespace: string, isAttribute: boolean): string | undefined {
    if (this.stateOfAnswers !== this.scope.state) this.answers.clear();
    this.stateOfAnswers = this.scope.state;
    let answer = this.answers.get(namespace);
    if (answer === undefined) this.answers.set(namespace, (answer = this.answerFor(namespace)));
    return isAttribute || !answer.isDefault ? answer.prefix : '';
  }

  private answerFor(namespace: string): Answer {
    const latest = this.known.get(namespace)?.at(-1);
    const isBound = latest !== undefined && this.resolve(latest) === namespace;
    return {
      isDefault: namespace === '' ? this.resolve('') === '' : this.serves('', namespace),
      prefix: this.chosenFor(namespace) ?? (isBound ? latest : undefined),
    };
  }

  forAttribute(namespace: string, preferred?: string): string {
    const chosen = this.chosenFor(namespace);
    if (chosen !== undefined) return chosen;
    const known = this.known.get(namespace) ?? [];
    for (let latest; (latest = known.at(-1)) !== undefined; known.pop()) {
      if (this.resolve(latest) === namespace) return latest;
      this.answers.clear();
    }
    const schemaPrefix = this.settings.namespaces.find(({ uri }) => uri === namespace)?.prefix;
    const isFree = (name: string | undefined): name is string =>
      typeof name === 'string' &&
      isNcName(name) &&
      name !== 'xmlns' &&
      (this.resolve(name) ?? namespace) === namespace;
    let prefix = [preferred, schemaPrefix, conventionalPrefix(namespace)].find(isFree);
    while (!isFree(prefix)) prefix = `ns${++this.generated}`;
    if (!this.canHoist || this.hoisted.size >= MAX_HOISTED) this.declare(prefix, namespace);
    else if (this.resolve(prefix) === undefined) this.hoisted.set(prefix, namespace);
    this.remember(prefix, namespace);
    return prefix;
  }

  private serves(prefix: string, namespace: string): boolean {
    return this.resolve(prefix) === namespace && (this.chosen.get(namespace)?.includes(prefix) ?? true);
  }

  private chosenFor(namespace: string): string | undefined {
    return this.chosen.get(namespace)?.findLast((each) => each !== '' && this.resolve(each) === namespace);
  }

  private remember(prefix: string, namespace: string): void {
    this.answers.clear();
    if (this.known.get(namespace)?.at(-1) !== prefix) addToGroup(this.known, namespace, prefix);
  }
}
