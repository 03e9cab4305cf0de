import { computed, reactive, ref, shallowRef } from 'vue'
import type { Reading } from '@shared/contract/transfer'
import { Problem, isProblem } from '@shared/problem'
import type { TaskId } from '@shared/tasks'
import type { ImportPreview } from '@shared/transfer'
import type { Unit } from '@shared/units'
import { call } from '../bridge/client'
import type { ChosenFile } from './chosen-files'
import type { Uploader } from './uploader'
import { type Selection, selectionOf, withCompanions } from './selection'
import { type Wire, readingOf, wiresOf } from './wiring'

/** A number field that is left empty holds ''. */
export interface Answers {
  rateHz: number | ''
  unit: Unit | null
  startSeconds: number | ''
  seconds: number | ''
  /** Null is what each file's name says. */
  task: TaskId | null
}

/** The files in hand, and all that the operator has said about reading them. */
export interface Draft {
  selection: Selection | null
  /** The recording that is previewed, and its preview once it can be read. */
  shown: ChosenFile | null
  preview: ImportPreview | null
  /** What the file turned out not to state. */
  asked: { rate: boolean; unit: boolean }
  answers: Answers
  wires: Wire[]
  readonly reading: Reading
  choose(files: Promise<ChosenFile[]>): Promise<boolean>
  /** Reads the shown recording again, with the answers as they now stand. */
  look(): Promise<boolean>
}

const MOST_FILES_TRIED = 10
const NO_ANSWERS: Answers = { rateHz: '', unit: null, startSeconds: '', seconds: '', task: null }

export function useDraft(uploader: Uploader, { oneRecording }: { oneRecording: boolean }): Draft {
  const selection = shallowRef<Selection | null>(null)
  const shown = shallowRef<ChosenFile | null>(null)
  const preview = shallowRef<ImportPreview | null>(null)
  const asked = ref({ rate: false, unit: false })
  const answers = ref({ ...NO_ANSWERS })
  const wires = ref<Wire[]>([])

  const reading = computed((): Reading => {
    const { rateHz, unit, startSeconds, seconds } = answers.value
    const stated = { rateHz: rateHz || undefined, unit: unit ?? undefined }
    const part = { startSeconds: startSeconds || undefined, seconds: seconds || undefined }
    return { ...stated, ...part, ...(preview.value && readingOf(wires.value, preview.value)) }
  })

  async function look(job: string, at: number = 0): Promise<void> {
    if (!selection.value) return
    const { recordings, subjects } = selection.value
    const { path } = (shown.value = recordings[at])
    const request = { path, reading: { ...reading.value, channels: undefined, mapping: undefined }, job }
    try {
      preview.value = await uploader.withFiles(withCompanions(selection.value, [shown.value]), (upload) =>
        call('import.preview', { upload, ...request }),
      )
      if (wires.value.length !== preview.value.channels.length) wires.value = wiresOf(preview.value)
    } catch (error) {
      preview.value = null
      // In a folder of people, a broken first file must not bar the rest.
      const mayPassOver = subjects.length > 1 && at + 1 < Math.min(recordings.length, MOST_FILES_TRIED)
      if (isProblem(error, 'needs-rate')) asked.value.rate = true
      else if (isProblem(error, 'needs-unit')) asked.value.unit = true
      else if (mayPassOver && isProblem(error, 'unreadable-file', 'too-little-signal')) await look(job, at + 1)
      else throw error
    }
  }

  async function choose(files: Promise<ChosenFile[]>, job: string): Promise<void> {
    selection.value = shown.value = preview.value = null
    asked.value = { rate: false, unit: false }
    answers.value = { ...NO_ANSWERS }
    wires.value = []
    const chosen = selectionOf(await files)
    if (chosen.recordings.length === 0) {
      throw new Problem(
        'bad-input',
        'There is no recording among those files; choose an EDF, BDF, BrainVision, EEGLAB, FIF, XDF or text file.',
      )
    }
    if (oneRecording && chosen.recordings.length > 1) {
      throw new Problem(
        'bad-input',
        `That is ${chosen.recordings.length} recordings, and a decision uses only one; choose one.`,
      )
    }
    selection.value = chosen
    await look(job)
  }

  return reactive({
    selection,
    shown,
    preview,
    asked,
    answers,
    wires,
    reading,
    choose: (files: Promise<ChosenFile[]>) => uploader.run((job) => choose(files, job)),
    look: () => uploader.run(look),
  })
}
