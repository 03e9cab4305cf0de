import type { ProblemReport } from '@shared/problem'

export type ReportProgress = (fraction: number, label: string) => void

export interface JobRequest {
  id: number
  job: string
  input: unknown
}

export type JobMessage =
  | { id: number; kind: 'progress'; fraction: number; label: string }
  | { id: number; kind: 'done'; output: unknown }
  | { id: number; kind: 'failed'; problem: ProblemReport }
