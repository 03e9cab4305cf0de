import { basename, dirname, join } from 'node:path'
import { Problem } from '@shared/problem'
import { unpacked } from './bytes/gzip'
import { readBytes, type ByteSource, type FileSystem } from './bytes/source'
import { decodeText } from './text/encoding'

const MAX_TEXT_BYTES = 64 * 1024 ** 2

/**
 * The file that a header refers to. Only the header's own folder is searched, so that it cannot point at other
 * files; where the set was renamed without editing the header, the file of the header's own name is taken.
 */
export async function companionOf(
  files: FileSystem,
  headerPath: string,
  stated: string | undefined,
  extensions: readonly string[],
): Promise<ByteSource | null> {
  const stem = basename(headerPath).replace(/\.[^.]*(\.gz)?$/i, '')
  const own = extensions.map((extension) => `${stem}.${extension}`)
  const wanted = [(stated ?? '').replace(/^.*[\\/]/, '').replace('$b', () => stem), ...own]
  const present = await files.list(dirname(headerPath))
  const found = wanted
    .flatMap((name) => [name, `${name}.gz`])
    .map(
      (name) => present.find((other) => other === name) ?? present.find((o) => o.toLowerCase() === name.toLowerCase()),
    )
    .find(Boolean)
  return found ? files.open(join(dirname(headerPath), found)) : null
}

/** The whole text of a file that describes a recording. */
export async function descriptionIn(stored: ByteSource): Promise<string> {
  const source = await unpacked(stored)
  if (source.size <= MAX_TEXT_BYTES) return decodeText(await readBytes(source))
  throw new Problem('too-large', `${source.name} is over 64 MB, too large for a header or markers; export it again.`)
}
