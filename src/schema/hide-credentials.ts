/** Up to the last `@` before the path. */
const CREDENTIALS = /(?<=\w:\/\/)[^\s/?#"<>]*@/g;
/** A password with an unescaped `/`, `?` or `#`. That spoils the URL, which is then likely to be quoted. */
const UNESCAPED_CREDENTIALS = /(?<=\w:\/\/)[^\s/:"<>[]*:(?!\d+[/?#])[^\s"<>]{0,200}@/g;

/** The text without the user names and passwords of its URLs. With a `mask`, each of their characters becomes that. */
export function hideCredentials(text: string, mask = ''): string {
  const hide = (found: string): string => mask && `${mask.repeat(found.length - 1)}@`;
  return text.replace(UNESCAPED_CREDENTIALS, hide).replace(CREDENTIALS, hide);
}
