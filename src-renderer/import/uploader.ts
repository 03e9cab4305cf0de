import { onScopeDispose, shallowReactive } from 'vue'
import { Problem } from '@shared/problem'
import { MAX_FILE_BYTES, PART_BYTES } from '@shared/transfer'
import { call } from '../bridge/client'
import { type Job, useJob } from '../bridge/work'
import type { ChosenFile } from './chosen-files'

/** A job whose steps work on files, which it first hands to the station part by part. */
export interface Uploader extends Job {
  /** Within `run`: sends the files, unless the station holds them already, and then does `step`. */
  withFiles<Result>(files: readonly ChosenFile[], step: (upload: string) => Promise<Result>): Promise<Result>
  /** Set by work of many steps, to show its own progress in place of each step's. */
  overall: { fraction: number; label: string } | null
}

async function partOf({ file }: ChosenFile, offset: number): Promise<Uint8Array<ArrayBuffer>> {
  try {
    return new Uint8Array(await file.slice(offset, offset + PART_BYTES).arrayBuffer())
  } catch (cause) {
    throw new Problem('unreadable-file', `${file.name} was moved, changed or is not readable; choose it again.`, {
      cause,
    })
  }
}

export function useUploader(): Uploader {
  const job = useJob()
  const sending = shallowReactive<{ fraction: number | null }>({ fraction: null })
  let held: { upload: string; files: Set<ChosenFile> } | null = null
  let latest: string | null = null
  let cancelled = false

  function stopIfCancelled(): void {
    if (cancelled) throw new Problem('cancelled', 'The import was cancelled; start it again when you are ready.')
  }

  async function send(files: readonly ChosenFile[]): Promise<string> {
    const total = files.reduce((sum, { file }) => sum + file.size, 0)
    if (total > MAX_FILE_BYTES) {
      throw new Problem(
        'too-large',
        'That is more than the limit of 2 GB for one person; choose fewer or shorter files.',
      )
    }
    const upload = (latest = crypto.randomUUID())
    let sent = 0
    for (const chosen of files) {
      for (let offset = 0; offset === 0 || offset < chosen.file.size; offset += PART_BYTES) {
        sending.fraction = sent / Math.max(1, total)
        const bytes = await partOf(chosen, offset)
        stopIfCancelled()
        await call('import.put', { upload, path: chosen.path, offset, bytes })
        sent += bytes.length
      }
    }
    return upload
  }

  const uploader: Uploader = shallowReactive({
    overall: null,
    get busy() {
      return job.busy
    },
    get problem() {
      return job.problem
    },
    get fraction() {
      return uploader.overall?.fraction ?? sending.fraction ?? job.fraction
    },
    get label() {
      return uploader.overall?.label ?? (sending.fraction === null ? job.label : 'Loading the files')
    },
    run(work) {
      cancelled = false
      uploader.overall = null
      return job.run(work)
    },
    cancel() {
      cancelled = true
      held = null
      job.cancel()
    },
    async withFiles(files, step) {
      stopIfCancelled()
      const kept = files.every((file) => held?.files.has(file)) ? held : null
      // After any failure the station may have let go of them.
      held = null
      const current = kept ?? {
        upload: await send(files).finally(() => (sending.fraction = null)),
        files: new Set(files),
      }
      stopIfCancelled()
      const result = await step(current.upload)
      if (!cancelled) held = current
      return result
    },
  })

  onScopeDispose(() => {
    cancelled = true
    // A station that has locked meanwhile holds nothing any more.
    if (latest) call('import.discard', { upload: latest }).catch(() => {})
  })
  return uploader
}
