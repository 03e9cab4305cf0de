import { readdirSync } from 'node:fs'
import { readFile } from 'node:fs/promises'
import { extname, join } from 'node:path'

export interface PageFile {
  body: Buffer
  headers: Record<string, string>
}

const CONTENT_TYPES: Record<string, string> = {
  '.css': 'text/css; charset=utf-8',
  '.html': 'text/html; charset=utf-8',
  '.jpg': 'image/jpeg',
  '.js': 'text/javascript; charset=utf-8',
  '.md': 'text/plain; charset=utf-8',
  '.png': 'image/png',
  '.svg': 'image/svg+xml',
  '.woff2': 'font/woff2',
}

/** The page runs its own files and nothing else, and talks to nobody but `connectTo`. */
export function securityHeaders(connectTo = "'none'"): Record<string, string> {
  const policy = [
    "default-src 'none'",
    "script-src 'self'",
    "style-src 'self'",
    "img-src 'self' data: blob:",
    "font-src 'self'",
    `connect-src ${connectTo}`,
    "base-uri 'none'",
    "form-action 'none'",
    "frame-ancestors 'none'",
  ]
  return {
    'Content-Security-Policy': policy.join('; '),
    'Cross-Origin-Opener-Policy': 'same-origin',
    'Cross-Origin-Resource-Policy': 'same-origin',
    'Referrer-Policy': 'no-referrer',
    'X-Content-Type-Options': 'nosniff',
    'Cache-Control': 'no-store',
  }
}

/** The built renderer. A request picks from the list made at the start, so its text never becomes a path. */
export class PageFiles {
  private readonly paths = new Map<string, string>()

  constructor(folder: string) {
    this.list(folder, '/')
    this.paths.set('/', join(folder, 'index.html'))
  }

  async read(urlPath: string): Promise<PageFile | null> {
    const path = this.paths.get(urlPath)
    const body = path && (await readFile(path).catch(() => null))
    if (!path || !body) return null
    return { body, headers: { 'Content-Type': CONTENT_TYPES[extname(path)] ?? 'application/octet-stream' } }
  }

  private list(folder: string, urlPath: string): void {
    for (const entry of readdirSync(folder, { withFileTypes: true })) {
      const path = join(folder, entry.name)
      if (entry.isDirectory()) this.list(path, `${urlPath}${entry.name}/`)
      else if (entry.isFile()) this.paths.set(urlPath + entry.name, path)
    }
  }
}
