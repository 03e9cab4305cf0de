import { execFile } from 'node:child_process'
import { once } from 'node:events'
import { chownSync, existsSync, mkdtempSync, readdirSync, rmSync } from 'node:fs'
import { type AddressInfo, createServer } from 'node:net'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { promisify } from 'node:util'

const run = promisify(execFile)
const DEBIAN_VERSIONS = '/usr/lib/postgresql'

export function program(name: string) {
  const newest = existsSync(DEBIAN_VERSIONS) && readdirSync(DEBIAN_VERSIONS).sort((a, b) => +b - +a)[0]
  return newest ? join(DEBIAN_VERSIONS, newest, 'bin', name) : name
}

export async function freePort() {
  const server = createServer().listen(0, '127.0.0.1')
  await once(server, 'listening')
  const { port } = server.address() as AddressInfo
  await once(server.close(), 'close')
  return port
}

/** A PostgreSQL server of the test's own, on loopback, in a temporary folder. */
export class Cluster {
  private constructor(
    readonly folder: string,
    readonly port: number,
    private readonly owner: { uid?: number; gid?: number },
  ) {}

  /** `prepare` may put files in the server's folder before it starts. */
  static async create(prepare?: (folder: string) => void) {
    const folder = mkdtempSync(join(tmpdir(), 'thoughtprint-pg-'))
    // PostgreSQL refuses to run as root.
    const idOf = async (flag: string) => Number((await run('id', [flag, 'postgres'])).stdout)
    const owner = process.getuid?.() === 0 ? { uid: await idOf('-u'), gid: await idOf('-g') } : {}
    if (owner.uid !== undefined) chownSync(folder, owner.uid, owner.gid)
    const cluster = new Cluster(folder, await freePort(), owner)
    await cluster.run('initdb', ['--username=thoughtprint', '--auth=trust', '--no-sync', '--no-locale', '-E', 'UTF8'])
    prepare?.(folder)
    if (owner.uid !== undefined)
      for (const name of readdirSync(folder)) chownSync(join(folder, name), owner.uid, owner.gid)
    await cluster.start()
    return cluster
  }

  get url() {
    return `postgres://thoughtprint@127.0.0.1:${this.port}/postgres`
  }

  async start() {
    const options = `-p ${this.port} -c listen_addresses=127.0.0.1 -c unix_socket_directories= -c fsync=off`
    await this.run('pg_ctl', ['start', '--wait', '--log', join(this.folder, 'server.log'), '--options', options])
  }

  /** Without warning to anyone, as in a crash. */
  async stop() {
    await this.run('pg_ctl', ['stop', '--wait', '--mode=immediate'])
  }

  async remove() {
    if (existsSync(join(this.folder, 'postmaster.pid'))) await this.stop()
    rmSync(this.folder, { recursive: true, force: true })
  }

  private run(name: string, args: string[]) {
    return run(program(name), ['-D', this.folder, ...args], { ...this.owner, cwd: this.folder })
  }
}
