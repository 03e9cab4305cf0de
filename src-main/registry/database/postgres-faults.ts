import { isProblem, Problem } from '@shared/problem'
import { busy } from './write-lock'

/** One route's failure to connect. */
export interface Failure {
  error: unknown
  encrypted: boolean
}

/** `routine` is the server's function that raised it, which unlike the message is the same in every language. */
type ServerError = NodeJS.ErrnoException & { routine?: string }

/** Node's codes for a certificate that fails its check, and for a handshake that fails. */
const TLS_CODE = /CERT|CRL|SIGNATURE|ISSUER|^INVALID_(CA|PURPOSE)$|^EPROTO$|^ERR_(SSL|TLS|OSSL)_/

const offersNoTls = (error: unknown): boolean => (error as Error).message.includes('does not support SSL')
const isTlsFailure = (error: unknown): boolean => TLS_CODE.test((error as ServerError).code ?? '')
/** No line of pg_hba.conf admits the connection, whatever its password. */
const isUnadmitted = (error: unknown): boolean =>
  (error as ServerError).code === '28000' && (error as ServerError).routine === 'ClientAuthentication'

/** Whether the server is there, and might take the connection with TLS turned the other way. */
export function isRefusedRoute(error: unknown): boolean {
  return offersNoTls(error) || isTlsFailure(error) || ((error as ServerError).code ?? '').startsWith('28')
}

/** Words the failures of one server's routes, by the route that came furthest. */
export function connectionProblem(failures: readonly Failure[], label: string): Problem {
  const telling = failures.find(({ error }) => !offersNoTls(error) && !isUnadmitted(error))?.error
  if (telling && !isTlsFailure(telling)) return postgresProblem(telling, label)
  if (telling) {
    const { code } = telling as ServerError
    return code === 'ERR_TLS_CERT_ALTNAME_INVALID'
      ? refusal(label, 'has a TLS certificate for another name; use the name that it was issued for')
      : refusal(label, `could not be reached over trusted TLS (${code}); check sslmode and sslrootcert in the address`)
  }
  if (failures.every(({ encrypted }) => !encrypted)) {
    return refusal(
      label,
      'requires TLS, or does not allow this user from this computer; set sslmode=require, or see its pg_hba.conf',
    )
  }
  if (failures.every(({ error }) => offersNoTls(error))) {
    return refusal(label, 'does not offer TLS, which the address requires; turn it on there, or change sslmode')
  }
  return refusal(
    label,
    'does not allow this user from this computer, or requires a client certificate; see its pg_hba.conf',
  )
}

export function readOnly(label: string): Problem {
  return new Problem('store-unavailable', `The database at ${label} is read-only; connect to the primary server.`)
}

function refusal(label: string, text: string): Problem {
  return new Problem('bad-input', `The database server at ${label} ${text}.`)
}

/** Words a failure of the server or of the way to it. Only codes are quoted, since a message could echo the address. */
export function postgresProblem(error: unknown, label: string): Problem {
  if (isProblem(error)) return error
  const { code = '', message } = error as ServerError
  const unavailable = (text: string): Problem => new Problem('store-unavailable', text)
  const refused = (text: string): Problem => refusal(label, text)

  // The codes are those of Appendix A of PostgreSQL's manual.
  if (code.startsWith('28') || message.includes('SASL')) {
    return refused('refused the user name or password; correct them in the address')
  }
  if (code === '3D000') return refused('has no database of that name; create it, or correct the address')
  if (code === '42501' || code === '3F000')
    return refused('does not let this user access the tables; make the user the owner of the database')
  if (code === '53300') {
    return unavailable(`The database server at ${label} has reached its limit of connections; close some, or raise it.`)
  }
  if (code === '57P03') {
    return unavailable(`The database server at ${label} is starting or stopping; wait a moment and try again.`)
  }
  if (code === '55P03' || code.startsWith('40')) return busy()
  if (code === '53100') {
    return unavailable(
      `The disk of the database server at ${label} is full, so nothing was saved; free some space there.`,
    )
  }
  if (code === '25006') return readOnly(label)
  if (/^(22|23|42|XX)/.test(code)) {
    const cause = `The database at ${label} is damaged or belongs to another program (error ${code})`
    return new Problem('store-damaged', `${cause}; restore a backup into an empty database.`)
  }
  return unavailable(
    `The database server at ${label} does not answer; check the server and the network, then try again.`,
  )
}
