import { readFileSync } from 'node:fs'
import { isIP } from 'node:net'
import { homedir } from 'node:os'
import { join } from 'node:path'
import { checkServerIdentity, type ConnectionOptions, createSecureContext, type PeerCertificate } from 'node:tls'
import { Problem } from '@shared/problem'
import { systemCause } from '@shared/system-cause'
import { badParameter, type ConnectionParameters } from './postgres-parameters'

// The rules are those of "SSL Support" in the libpq chapter of PostgreSQL's manual.

const MODES = ['disable', 'allow', 'prefer', 'require', 'verify-ca', 'verify-full'] as const
const VERSIONS = ['TLSv1', 'TLSv1.1', 'TLSv1.2', 'TLSv1.3'] as const
/** Where libpq looks for each file, in its own folder, when the address names none. */
const USUAL_FILES = { sslrootcert: 'root.crt', sslcrl: 'root.crl', sslcert: 'postgresql.crt', sslkey: 'postgresql.key' }

type Mode = (typeof MODES)[number]

/** The ways to reach a host over TCP, in the order in which to try them. False is without TLS. */
export function encryptionsFor(host: string, parameters: ConnectionParameters): (ConnectionOptions | false)[] {
  const mode = modeOf(parameters)
  if (mode === 'disable') return [false]
  const tls = tlsOptions(host, mode, parameters)
  return mode === 'allow' ? [false, tls] : mode === 'prefer' ? [tls, false] : [tls]
}

function modeOf(parameters: ConnectionParameters): Mode {
  const trustsSystem = parameters.text('sslrootcert') === 'system'
  const mode = parameters.choice('sslmode', MODES) ?? (trustsSystem ? 'verify-full' : 'prefer')
  if (trustsSystem && mode !== 'verify-full') throw badParameter('sslmode', 'sslrootcert=system needs verify-full')
  if (parameters.text('sslnegotiation') === 'direct' && MODES.indexOf(mode) < MODES.indexOf('require')) {
    throw badParameter('sslmode', 'sslnegotiation=direct needs require or stronger')
  }
  return mode
}

function tlsOptions(host: string, mode: Mode, parameters: ConnectionParameters): ConnectionOptions {
  const named = parameters.text('sslrootcert')
  const ca = named === 'system' ? undefined : read('sslrootcert', parameters)
  // With no file, verify-full trusts the public authorities. libpq would refuse, but stored addresses rely on it.
  if (!ca && (mode === 'verify-ca' || (mode === 'verify-full' && !['', 'system'].includes(named)))) {
    const cause = `There is no file ${pathOf('sslrootcert', parameters)} to check the server's TLS certificate against`
    throw new Problem('bad-input', `${cause}; name the certificate of its authority with sslrootcert.`)
  }
  return {
    secureContext: secureContext(ca, parameters),
    // Where there is a root certificate, every mode checks against it.
    rejectUnauthorized: ca !== undefined || mode === 'verify-full',
    checkServerIdentity: (_, certificate) => (mode === 'verify-full' ? nameMismatch(host, certificate) : undefined),
    ...(!isIP(host) && { servername: host }),
  }
}

function secureContext(ca: Buffer | undefined, parameters: ConnectionParameters): ConnectionOptions['secureContext'] {
  const cert = read('sslcert', parameters)
  const key = cert && read('sslkey', parameters)
  if (cert && !key) throw badParameter('sslkey', 'name the file that holds the key of the TLS client certificate')
  const options = {
    ca,
    crl: ca && read('sslcrl', parameters),
    cert,
    key,
    passphrase: parameters.text('sslpassword'),
    minVersion: parameters.choice('ssl_min_protocol_version', VERSIONS),
    maxVersion: parameters.choice('ssl_max_protocol_version', VERSIONS),
  }
  try {
    return createSecureContext(options)
  } catch (error) {
    const cause = `The TLS files cannot be used (${(error as Error).message})`
    throw new Problem('bad-input', `${cause}; check sslcert, sslkey, sslpassword and sslcrl in the address.`)
  }
}

/** Unlike Node, libpq also finds an IP address among the DNS names, or in the common name if no address is listed. */
function nameMismatch(host: string, certificate: PeerCertificate): Error | undefined {
  const names = certificate.subjectaltname?.split(', ') ?? []
  const inCommonName = certificate.subject?.CN === host && !names.some((name) => name.startsWith('IP Address:'))
  if (isIP(host) && (inCommonName || names.includes(`DNS:${host}`))) return undefined
  return checkServerIdentity(host, certificate)
}

function pathOf(name: keyof typeof USUAL_FILES, parameters: ConnectionParameters): string {
  const folder =
    process.platform === 'win32' ? join(process.env.APPDATA ?? homedir(), 'postgresql') : join(homedir(), '.postgresql')
  return parameters.text(name) || join(folder, USUAL_FILES[name])
}

/** A file that is absent counts as not given. */
function read(name: keyof typeof USUAL_FILES, parameters: ConnectionParameters): Buffer | undefined {
  const path = pathOf(name, parameters)
  try {
    return readFileSync(path)
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException
    if (code === 'ENOENT' || code === 'ENOTDIR') return undefined
    throw new Problem(
      'bad-input',
      `The TLS file ${path} cannot be read, because ${systemCause(error)}; fix it, or correct ${name}.`,
    )
  }
}
