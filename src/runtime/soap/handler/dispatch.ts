// Which operation a request is for. Its body decides (WS-I R1127, R2710), and its action only between look-alikes.
import type { Settings } from '../../base/definitions.js';
import { addToGroup } from '../../base/groups.js';
import { expandedName } from '../../xml/names.js';
import type { MessageDefinition, OperationDefinition } from '../definitions.js';
import { actionUri } from '../http/media-type.js';
import { grammarOf, type Grammar } from '../message/grammar.js';
import type { Entry } from '../message/outline.js';
import { namesOfPart, nameText } from '../message/parts.js';
import type { Port } from '../service.js';

export interface Route {
  readonly key: string;
  readonly operation: OperationDefinition;
}

const EMPTY_BODY = '';

/** The names that the first child of the body can have. */
function firstNamesOf({ wrapper, body: [first] = [] }: MessageDefinition): string[] {
  if (wrapper) return [expandedName(wrapper.namespace, wrapper.name)];
  return first ? namesOfPart(first) : [EMPTY_BODY];
}

function withAction(routes: readonly Route[], action: string): Route[] {
  return routes.filter(({ operation }) => actionUri(operation.action) === action);
}

export class Dispatcher {
  private readonly settings: Settings;
  private readonly routes: readonly Route[];
  private readonly byFirstName = new Map<string, Route[]>();
  /** The actions that decide between operations. */
  private readonly decidingActions: ReadonlySet<string>;
  private readonly grammars = new Map<string | undefined, Grammar>();

  constructor({ operations }: Port, settings: Settings) {
    this.settings = settings;
    this.routes = Object.entries(operations).map(([key, operation]) => ({ key, operation }));
    for (const route of this.routes) {
      for (const name of firstNamesOf(route.operation.input)) addToGroup(this.byFirstName, name, route);
    }
    const lookAlikes = [...this.byFirstName.values()].filter((routes) => routes.length > 1).flat();
    this.decidingActions = new Set(lookAlikes.map(({ operation }) => actionUri(operation.action)));
  }

  /** Takes the request of any operation. Of those that start alike, it takes that of the action's. */
  grammarFor(action: string): Grammar {
    const key = this.decidingActions.has(action) ? action : undefined;
    let grammar = this.grammars.get(key);
    if (!grammar) {
      const chosen = [...this.byFirstName.values()].flatMap(
        (routes) => withAction(routes, action)[0] ?? routes[0] ?? [],
      );
      const bodies = [...new Set(chosen)].map(({ operation }) => operation.input);
      const headers = this.routes.flatMap(({ operation }) => operation.input.headers ?? []);
      this.grammars.set(key, (grammar = grammarOf(this.settings, { headers, bodies })));
    }
    return grammar;
  }

  /** The operations that the request may be for. There are several only if its action does not tell them apart. */
  routesFor(body: readonly Entry[], action: string): readonly Route[] {
    // `keepUnknown` lets other elements come first.
    const first = body.find(({ element }) => element) ?? body[0];
    const routes = this.byFirstName.get(first ? nameText(first) : EMPTY_BODY) ?? [];
    const named = withAction(routes, action);
    return named.length === 1 ? named : routes;
  }
}
