// The tests' servers are on loopback, which the machine's own proxy would not reach.
export default function removeProxyVariables() {
  for (const name of Object.keys(process.env))
    if (/^(https?|all|no)_proxy$/i.test(name)) delete process.env[name];
}
