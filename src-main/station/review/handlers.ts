import type { reviewCommands } from '@shared/contract/review'
import type { Handlers } from '../handlers'
import {
  addAnnotation,
  addMark,
  addNote,
  changeReview,
  orderRetake,
  removeAnnotation,
  removeMark,
  setState,
} from './changes'
import { measurementOf, previewOf, tracesOf } from './excerpts'
import { openRecording, openVisit } from './open'
import { personReport } from './person-report'
import { analyserOf } from './recording-analyser'
import { deleteMontage, savedMontages, saveMontage } from './saved-montages'
import { visitsAround } from './visits'

export const reviewHandlers: Handlers<typeof reviewCommands> = {
  'review.queue': (filter, { workspace }) => workspace.reviewQueue.page(filter),

  'review.preview': ({ uid }, { workspace }) => previewOf(workspace, uid),
  'review.open': ({ uid }, { workspace }) => openRecording(workspace, uid),
  'review.openVisit': ({ uid }, { workspace }) => openVisit(workspace, uid),
  'review.close': (_, { workspace }) => analyserOf(workspace).close(),
  'review.traces': (request, { workspace }) => tracesOf(workspace, request),
  'review.measure': (request, { workspace }) => measurementOf(workspace, request),

  async 'review.spectra'({ uid }, { workspace }) {
    const analyser = analyserOf(workspace)
    return analyser.ask('spectra', { uid, marks: (await analyser.stored(uid)).review.marks })
  },

  async 'review.spectrogram'(request, { workspace }) {
    const analyser = analyserOf(workspace)
    await analyser.stored(request.uid)
    return analyser.ask('spectrogram', request)
  },

  async 'review.pictures'({ uid }, { workspace }) {
    const analyser = analyserOf(workspace)
    return analyser.ask('pictures', { uid, marks: (await analyser.stored(uid)).review.marks })
  },

  'review.visits': ({ uid }, { workspace }) => visitsAround(workspace, uid),
  'review.mark': ({ uid, ...mark }, { workspace }) => changeReview(workspace, uid, addMark(mark)),
  'review.unmark': ({ uid, mark }, { workspace }) => changeReview(workspace, uid, removeMark(mark)),
  'review.annotate': ({ uid, ...annotation }, { workspace }) => changeReview(workspace, uid, addAnnotation(annotation)),
  'review.removeAnnotation': ({ uid, annotation }, { workspace }) =>
    changeReview(workspace, uid, removeAnnotation(annotation)),
  'review.note': ({ uid, text }, { workspace }) => changeReview(workspace, uid, addNote(text)),
  'review.approve': ({ uid }, { workspace }) => changeReview(workspace, uid, setState('approved')),
  'review.orderRetake': ({ uid, reason }, { workspace }) => changeReview(workspace, uid, orderRetake(reason)),
  'review.reopen': ({ uid }, { workspace }) => changeReview(workspace, uid, setState('unreviewed')),
  'review.report': ({ id, ...options }, { workspace }) => personReport(workspace, id, options),
  'review.montages': (_, { workspace }) => savedMontages(workspace.registry),
  'review.saveMontage': (montage, { workspace }) => saveMontage(workspace, montage),
  'review.deleteMontage': ({ id }, { workspace }) => deleteMontage(workspace, id),
}
