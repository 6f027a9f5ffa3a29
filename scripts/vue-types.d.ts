// Classes from the first release have a private member, which Vue's `ref` would drop from their types. This tells Vue
// to leave them as they are. Without Vue, the compiler passes over it, but only in a file of declarations.
declare module '@vue/reactivity' {
  interface RefUnwrapBailTypes {
    xsdPastor: { validate(): { code: string; message: string; path: string }[]; toJSON(): unknown };
  }
}
