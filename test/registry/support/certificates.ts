import { execFileSync } from 'node:child_process'
import { join } from 'node:path'

/** Writes NAME.crt and NAME.key. With no issuer it is an authority; an issuer's files must be in the same folder. */
export function makeCertificate(folder: string, name: string, commonName: string, issuer?: string) {
  const key = ['-newkey', 'ec', '-pkeyopt', 'ec_paramgen_curve:prime256v1', '-nodes', '-keyout', `${name}.key`]
  const issued = issuer ? ['-CA', `${issuer}.crt`, '-CAkey', `${issuer}.key`] : []
  const words = ['req', '-x509', '-days', '2', '-subj', `/CN=${commonName}`, ...key, ...issued, '-out', `${name}.crt`]
  execFileSync('openssl', words, { cwd: folder, stdio: 'pipe' })
  return join(folder, `${name}.crt`)
}
