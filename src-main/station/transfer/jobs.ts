import { randomUUID } from 'node:crypto'
import { zipSync } from 'fflate'
import type { Reading } from '@shared/contract/transfer'
import { Problem } from '@shared/problem'
import { type ExportFormat, type ImportPreview, PART_BYTES, type PreparedExport } from '@shared/transfer'
import { type ReadOptions, type RecordingFile, readRecordingFile, requireElectrodeNames } from '../../formats'
import { type ExportedFile, type ExportedPerson, exportFiles } from '../../formats/export'
import { safeFileName } from '../../formats/safe-text'
import { previewOf } from './preview'
import { Uploads } from './uploads'

interface UploadedFile {
  upload: string
  path: string
  reading: Reading & Pick<ReadOptions, 'asLabelled'>
}

interface TransferJobs {
  put(part: { upload: string; path: string; offset: number; bytes: Uint8Array }): void
  discard(upload: string): void
  preview(file: UploadedFile): Promise<ImportPreview>
  read(file: UploadedFile): Promise<RecordingFile>
  prepare(order: { person: ExportedPerson; format: ExportFormat }): PreparedExport
  part(request: { ticket: string; offset: number }): Uint8Array
}

/** A zip's dates would otherwise tell when it was made. */
const ZIP_DATE = new Date(2000, 0, 1)

function asOneFile(files: ExportedFile[], stem: string): ExportedFile {
  if (files.length === 1) return files[0]
  const entries = Object.fromEntries(files.map(({ path, bytes }) => [`${stem}/${path}`, bytes]))
  return { path: `${stem}.zip`, bytes: zipSync(entries, { level: 1, mtime: ZIP_DATE }) }
}

export function createTransferJobs(): TransferJobs {
  const uploads = new Uploads()
  let prepared: { ticket: string; bytes: Uint8Array } | null = null

  async function read({ upload, path, reading: { mapping, ...options } }: UploadedFile): Promise<RecordingFile> {
    const file = await readRecordingFile(path, { ...options, montage: mapping?.montage }, uploads.files(upload))
    if (mapping && JSON.stringify(mapping.labels) !== JSON.stringify(file.labels)) {
      throw new Problem(
        'needs-montage',
        `${file.name} has different channels from the file whose electrodes were named; import it on its own.`,
      )
    }
    return file
  }

  return {
    put: ({ upload, path, offset, bytes }) => uploads.put(upload, path, offset, bytes),
    discard: (upload) => uploads.discard(upload),
    // The operator chooses and names channels from the preview, so it always shows them all.
    preview: async ({ reading, ...file }) =>
      previewOf(await read({ ...file, reading: { ...reading, channels: undefined, mapping: undefined } })),
    read: async (file) => requireElectrodeNames(await read(file)),

    prepare({ person, format }) {
      const { label, trials } = person
      const { path, bytes } = asOneFile(exportFiles(person, format), `${safeFileName(label)}_${format}`)
      prepared = { ticket: randomUUID(), bytes }
      return { ticket: prepared.ticket, fileName: path, bytes: bytes.length, recordings: trials.length, label }
    },

    part({ ticket, offset }) {
      if (prepared?.ticket !== ticket)
        throw new Problem('bad-input', 'That export is no longer available; export again.')
      const { bytes } = prepared
      if (offset + PART_BYTES >= bytes.length) prepared = null
      return new Uint8Array(bytes.subarray(offset, offset + PART_BYTES))
    },
  }
}
