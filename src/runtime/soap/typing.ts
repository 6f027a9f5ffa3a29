// The types of a service's messages. Generated declarations use `Message` and `Binding`: only add to those.

/** For a message that declares no headers. */
export type NoHeaders = Record<string, never>;

/** What one message is read as, and what it can be written from. A body without parts is `void`. */
export interface Message<Body = void, BodyInit = void, Headers = NoHeaders, HeadersInit = NoHeaders> {
  readonly body: Body;
  readonly bodyInit: BodyInit;
  readonly headers: Headers;
  readonly headersInit: HeadersInit;
}

type UnknownMessage = Message<unknown, unknown, object, object>;

export interface OperationTypes {
  readonly input: UnknownMessage;
  readonly output: UnknownMessage;
}

export type Operations = Readonly<Record<string, OperationTypes>>;

/** The names of some ports, and the operations that each of them has. */
export interface Binding<Port extends string = string, Own extends Operations = Operations> {
  readonly port: Port;
  readonly operations: Own;
}

export type Bindings = readonly [Binding, ...Binding[]];

type OperationsOfPort<Each, Port> =
  Each extends Binding<infer Names, infer Own> ? (Port extends Names ? Own : never) : never;

/** The operations of the named port, and without a name those of the first. */
export type OperationsAt<All extends Bindings, Port> = [Port] extends [never]
  ? All[0]['operations']
  : OperationsOfPort<All[number], Port>;

type DeclaredHeaders<Each> = Each extends NoHeaders ? never : Each;
type KeyOfAny<Union> = Union extends unknown ? keyof Union : never;
type ValueAt<Union, Key> = Union extends unknown ? (Key extends keyof Union ? Union[Key] : never) : never;
type Merged<Union> = [Union] extends [never] ? NoHeaders : { [Key in KeyOfAny<Union>]?: ValueAt<Union, Key> };

/** The request headers of all operations. */
export type AnyInputHeaders<Own extends Operations> = Merged<
  DeclaredHeaders<Own[keyof Own]['input']['headersInit']>
>;
