import { Problem } from '@shared/problem'

/** The parameters of libpq that are honoured, each with the variable that stands in where the address lacks it. */
const VARIABLES = {
  host: 'PGHOST',
  hostaddr: 'PGHOSTADDR',
  port: 'PGPORT',
  dbname: 'PGDATABASE',
  user: 'PGUSER',
  password: 'PGPASSWORD',
  options: 'PGOPTIONS',
  application_name: 'PGAPPNAME',
  connect_timeout: 'PGCONNECT_TIMEOUT',
  target_session_attrs: 'PGTARGETSESSIONATTRS',
  keepalives: null,
  keepalives_idle: null,
  channel_binding: 'PGCHANNELBINDING',
  gssencmode: 'PGGSSENCMODE',
  sslmode: 'PGSSLMODE',
  sslnegotiation: 'PGSSLNEGOTIATION',
  sslrootcert: 'PGSSLROOTCERT',
  sslcrl: 'PGSSLCRL',
  sslcert: 'PGSSLCERT',
  sslkey: 'PGSSLKEY',
  sslpassword: null,
  ssl_min_protocol_version: 'PGSSLMINPROTOCOLVERSION',
  ssl_max_protocol_version: 'PGSSLMAXPROTOCOLVERSION',
} as const

export type ParameterName = keyof typeof VARIABLES

/** These change neither which server is reached nor how far it is trusted. The last four are the pg package's. */
const IGNORED = [
  ...['client_encoding', 'fallback_application_name', 'keepalives_interval', 'keepalives_count', 'tcp_user_timeout'],
  ...['sslcompression', 'sslsni', 'krbsrvname', 'gsslib', 'gssdelegation', 'load_balance_hosts'],
  ...['uselibpqcompat', 'statement_timeout', 'query_timeout', 'lock_timeout'],
]

/** What an address and the environment say together. */
export class ConnectionParameters {
  /** Refuses a parameter that it does not know: a misspelt `sslmode` must not pass for none. */
  constructor(private readonly written: ReadonlyMap<string, string>) {
    for (const name of written.keys()) {
      if (Object.hasOwn(VARIABLES, name) || IGNORED.includes(name)) continue
      // After an & in a password, the name is the rest of that password.
      const which = written.has('password') && !name.startsWith('ssl') ? 'a parameter' : `the parameter "${name}"`
      throw new Problem('bad-input', `The address has ${which}, which is not supported; correct it or remove it.`)
    }
  }

  /** Empty where it is not set. */
  text(name: ParameterName): string {
    const variable = VARIABLES[name]
    return this.written.get(name) ?? (variable && process.env[variable]) ?? ''
  }

  choice<Choice extends string>(name: ParameterName, choices: readonly Choice[]): Choice | undefined {
    const value = this.text(name)
    if (value === '') return undefined
    const choice = choices.find((each) => each === value)
    if (!choice) throw badParameter(name, `use one of ${choices.join(', ')}`)
    return choice
  }

  integer(name: ParameterName): number | undefined {
    const value = this.text(name).trim()
    if (!/^(-?\d{1,6})?$/.test(value)) throw badParameter(name, 'give a whole number')
    return value === '' ? undefined : Number(value)
  }
}

export function badParameter(name: ParameterName, advice: string): Problem {
  const where = VARIABLES[name] ? `the address, or ${VARIABLES[name]},` : 'the address'
  return new Problem('bad-input', `The ${name} in ${where} cannot be used; ${advice}.`)
}
