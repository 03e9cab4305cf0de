import { dirname, join } from 'node:path'
import { Problem } from '@shared/problem'
import { isBrainVisionHeader, isBrainVisionMarkers } from './brainvision/header'
import { openBrainVision } from './brainvision/read'
import { unpacked } from './bytes/gzip'
import { readBytes, type ByteSource, type FileSystem } from './bytes/source'
import { companionOf } from './companions'
import { isEdf } from './edf/header'
import { openEdf } from './edf/read'
import { openEeglab } from './eeglab/read'
import { openFif } from './fif/read'
import { isFif } from './fif/tags'
import { isMatFile } from './mat/elements'
import { notARecording } from './refusals'
import type { ReadOptions, SignalFile } from './signal-file'
import { hasChannelRows, openChannelRows } from './table/channel-rows'
import { neuroelectricsLayout } from './table/neuroelectrics-layout'
import { outlineOf } from './table/outline'
import { layoutOf, openTable } from './table/read'
import { openUciTrials, uciColumn } from './table/uci'
import { decodeText, looksLikeText } from './text/encoding'
import { HEAD_BYTES, headLines } from './text/lines'
import { refuseUnreadFormat } from './unread-formats'
import { isXdf } from './xdf/chunks'
import { openXdf } from './xdf/read'

/** What people get in place of a recording, by how it starts. */
const LOOKALIKES: [RegExp, string][] = [
  [/^\s*<(!doctype|html|head|\?xml)/i, 'a web page or XML, perhaps saved by a download that failed'],
  [
    /^version https:\/\/git-lfs|^(\.\.\/)*(\.git)?\/annex\/objects/,
    'a Git LFS or git-annex pointer to a file that was never fetched',
  ],
  [/^PK[^\w\s]{2}/, 'a zip archive inside another, or a part of one'],
  [/^%PDF/, 'a PDF document'],
  [/^\s*[{[]\s*["{[]/, 'JSON'],
]

async function openText(
  source: ByteSource,
  files: FileSystem,
  path: string,
  options: ReadOptions,
): Promise<SignalFile> {
  const outline = outlineOf(await headLines(source))
  if (!outline) throw notARecording(source.name, 'text without rows of numbers')
  const uciAt = uciColumn(outline)
  if (uciAt !== null) return openUciTrials(source, outline, uciAt)
  if (hasChannelRows(outline)) return openChannelRows(source, outline, options)
  const layout = (await neuroelectricsLayout(outline, files, path)) ?? layoutOf(source.name, outline)
  return openTable(source, outline, layout, options)
}

/** The extensions of the file to open, where the one that was chosen may be only a part of a recording. */
function mainExtensions(path: string, text: string): string[] {
  if (/\.fdt(\.gz)?$/i.test(path)) return ['set']
  if (/\.info$/i.test(path)) return ['easy']
  const brainVisionPart = isBrainVisionMarkers(text) || !looksLikeText(text) || /\.(eeg|dat)$/i.test(path)
  return brainVisionPart ? ['vhdr', 'ahdr'] : []
}

/** A file's content, through gzip. */
export async function contentAt(files: FileSystem, path: string): Promise<ByteSource> {
  const stored = await files.open(path)
  if (!stored) throw new Problem('unreadable-file', `There is no file ${path}; check the path and its spelling.`)
  const source = await unpacked(stored)
  if (source.size === 0) throw new Problem('unreadable-file', `${source.name} is empty; copy or record it again.`)
  return source
}

/** Picks the reader by what a file holds. Its name serves to find the other files of a set beside it. */
export async function openSignalFile(
  source: ByteSource,
  files: FileSystem,
  path: string,
  options: ReadOptions,
  mayBePart: boolean = true,
): Promise<SignalFile> {
  const head = await readBytes(source, 0, HEAD_BYTES)
  if (isXdf(head)) return openXdf(source, options)
  if (isFif(head)) return openFif(source)
  if (isMatFile(head)) {
    refuseUnreadFormat(source.name, head, decodeText(head))
    return openEeglab(source, files, path)
  }
  if (isEdf(head)) return openEdf(source, options)
  // Not sooner: guessing an encoding for binary samples takes longer than reading them.
  const text = decodeText(head)
  if (isBrainVisionHeader(text)) return openBrainVision(source, files, path)

  const main = mayBePart && (await companionOf(files, path, undefined, mainExtensions(path, text)))
  if (main && main.name !== source.name) {
    return openSignalFile(await unpacked(main), files, join(dirname(path), main.name), options, false)
  }
  refuseUnreadFormat(source.name, head, text)
  const header = /\.fdt$/i.test(path) ? '.set' : isBrainVisionMarkers(text) || /\.eeg$/i.test(path) ? '.vhdr' : null
  if (header && (isBrainVisionMarkers(text) || !looksLikeText(text))) {
    throw new Problem(
      'unreadable-file',
      `${source.name} is only a part of a recording; choose its ${header} file with it.`,
    )
  }
  const lookalike = LOOKALIKES.find(([start]) => start.test(text))
  if (lookalike || !looksLikeText(text)) throw notARecording(source.name, lookalike?.[1])
  return openText(source, files, path, options)
}
