/** A PostgreSQL URL, split by libpq's grammar. That is not the web's: it has lists of hosts, and `+` is no space. */
export interface PostgresAddress {
  /** Safe to show: without the password and the options. */
  label: string
  /** Under libpq's names, such as `dbname`. `host` and `port` are lists with commas. */
  parameters: Map<string, string>
}

const URL_PARTS = /^(postgres(?:ql)?):\/\/(?:([^/?#]*)@)?([^/?#@]*)(\/[^?@]*)?(?:\?(.*))?$/is
const HOST_PARTS = /^(?:\[([^\]]+)\]|([^:[\]]*))(?::(\d*))?$/

/** Null for anything else, and where a delimiter in the password would put a part of it in the label. */
export function parsePostgresAddress(url: string): PostgresAddress | null {
  const parts = URL_PARTS.exec(url.trim())
  if (!parts) return null
  const [, scheme, credentials = '', servers, path = '', query = ''] = parts
  const [user, password] = splitAtFirst(credentials, ':')
  const hosts = servers.split(',').map((server) => HOST_PARTS.exec(server))
  const options = query.split('&').filter((option) => option !== '')
  if (!hosts.every((host) => host !== null) || !options.every((option) => /^[^=@]+=/.test(option))) return null

  const written = Object.entries({
    user,
    password,
    host: hosts.map(([, bracketed, plain]) => bracketed ?? plain).join(),
    port: hosts.map(([, , , port = '']) => port).join(),
    dbname: path.slice(1),
  }).filter(([, value]) => value !== '')
  const pairs = [...written, ...options.map((option) => splitAtFirst(option, '='))]
  return {
    label: `${scheme}://${user && `${user}@`}${servers}${path}`,
    parameters: new Map(pairs.map(([name, value]) => withCurrentSpelling(decoded(name), decoded(value)))),
  }
}

/** Older spellings of `sslmode`: libpq's own, and those of the pg package, which stored addresses may hold. */
function withCurrentSpelling(name: string, value: string): [string, string] {
  if (name === 'sslmode' && value === 'no-verify') return [name, 'require']
  if (name === 'requiressl') return ['sslmode', value === '1' ? 'require' : 'prefer']
  if (name === 'ssl' && ['true', '1', 'no-verify'].includes(value)) return ['sslmode', 'require']
  if (name === 'ssl' && value === '0') return ['sslmode', 'disable']
  return [name, value]
}

function splitAtFirst(text: string, delimiter: string): [string, string] {
  const [first, ...rest] = text.split(delimiter)
  return [first, rest.join(delimiter)]
}

/** A `%` that begins no escape stands for itself. */
function decoded(text: string): string {
  return text.replace(/(%[0-9a-f]{2})+/gi, (escapes) => Buffer.from(escapes.replaceAll('%', ''), 'hex').toString())
}
