import type { Queries } from '../database/schema'
import { open, seal } from '../keys/seal'
import type { Listing, StoredTemplate, TemplateChanges } from '../records'
import type { Scope } from '../scope'
import { dropGalleryCache } from './gallery-cache'
import { batchesOf, emptyListing, openInto, pagesOf } from './pages'
import { KEY_COLUMNS, type KeyColumns, openPersonKey, personKey } from './person-key'

/** A template of 64 channels takes about 100 kB, so its pages are shorter than others. */
const PAGE_TEMPLATES = 100

type Row = KeyColumns & { uid: string; revision: number; sealed: Buffer }

/** Each person's compact template, which every station keeps in memory, and the bulky features that it was made from. */
export class Templates {
  constructor(private readonly scope: Scope) {}

  /**
   * Replaces both values, and answers with the new revision. The gallery cache holds the old template, so it goes too,
   * unless nothing that went into that template is being withdrawn.
   */
  put(personUid: string, values: { template: unknown; features: unknown }, onlyAdds: boolean = false): Promise<number> {
    return this.scope.write(async (db) => {
      const key = await personKey(db, this.scope.keyring, personUid)
      const revision = await nextRevision(db)
      await deleteRows(db, personUid)
      if (!onlyAdds) await dropGalleryCache(db)
      const template = seal(key, ['a template', personUid, revision], values.template)
      const features = seal(key, ['a set of features', personUid], values.features)
      await db.insertInto('templates').values({ person_uid: personUid, revision, sealed: template }).execute()
      await db.insertInto('features').values({ person_uid: personUid, sealed: features }).execute()
      return revision
    })
  }

  /** For a person whose remaining recordings make no template. */
  remove(personUid: string): Promise<void> {
    return this.scope.write((db) => removeTemplate(db, personUid))
  }

  async get<Template>(personUid: string): Promise<StoredTemplate<Template> | null> {
    const [row] = await this.scope.read((db) => templateRows(db, { among: [personUid] }))
    return row ? this.open<Template>({ ...row, uid: personUid }) : null
  }

  /** Everyone's templates, or those of `personUids`. Ask `changesSince` first, so that no change falls between. */
  async *pages<Template>(personUids?: readonly string[]): AsyncGenerator<Listing<StoredTemplate<Template>>> {
    const opened = (rows: Row[]): Listing<StoredTemplate<Template>> =>
      openInto(emptyListing(), rows, (row) => this.open<Template>(row))
    if (personUids) {
      for (const among of batchesOf(personUids, PAGE_TEMPLATES)) {
        yield opened(await this.scope.read((db) => templateRows(db, { among })))
      }
      return
    }
    const pages = pagesOf<Row>((last) => this.scope.read((db) => templateRows(db, { after: last?.uid ?? '' })))
    for await (const rows of pages) yield opened(rows)
  }

  features<Features>(personUid: string): Promise<Features | null> {
    return this.scope.read(async (db) => {
      const row = await db
        .selectFrom('features')
        .select('sealed')
        .where('person_uid', '=', personUid)
        .executeTakeFirst()
      if (!row) return null
      const key = await personKey(db, this.scope.keyring, personUid)
      return open<Features>(key, ['a set of features', personUid], row.sealed)
    })
  }

  /** One small query while nothing has changed. Pass null the first time. */
  changesSince(known: number | null): Promise<TemplateChanges> {
    return this.scope.read(async (db) => {
      const { revision, first_revision } = await db.selectFrom('store').selectAll().executeTakeFirstOrThrow()
      const everything = known === null || known < first_revision || known > revision
      if (everything || known === revision) return { revision, everything, changed: [], removed: [] }
      const uidsIn = async (table: 'templates' | 'removals'): Promise<string[]> => {
        const rows = await db.selectFrom(table).select('person_uid').where('revision', '>', known).execute()
        return rows.map((row) => row.person_uid)
      }
      return { revision, everything, changed: await uidsIn('templates'), removed: await uidsIn('removals') }
    })
  }

  private open<Template>({ uid, revision, sealed, ...keyColumns }: Row): StoredTemplate<Template> {
    const key = openPersonKey(this.scope.keyring, uid, keyColumns)
    return { personUid: uid, revision, template: open<Template>(key, ['a template', uid, revision], sealed) }
  }
}

export async function removeTemplate(db: Queries, personUid: string): Promise<void> {
  await deleteRows(db, personUid)
  await dropGalleryCache(db)
  const revision = await nextRevision(db)
  await db.insertInto('removals').values({ person_uid: personUid, revision }).execute()
}

function templateRows(db: Queries, which: { among: string[] } | { after: string }): Promise<Row[]> {
  const rows = db
    .selectFrom('templates')
    .innerJoin('people', 'people.uid', 'person_uid')
    .select(['person_uid as uid', 'revision', 'sealed', ...KEY_COLUMNS])
  if ('among' in which) return rows.where('person_uid', 'in', which.among).execute()
  return rows.where('person_uid', '>', which.after).orderBy('person_uid').limit(PAGE_TEMPLATES).execute()
}

async function deleteRows(db: Queries, personUid: string): Promise<void> {
  for (const table of ['templates', 'features', 'removals'] as const) {
    await db.deleteFrom(table).where('person_uid', '=', personUid).execute()
  }
}

async function nextRevision(db: Queries): Promise<number> {
  const revision = (await db.selectFrom('store').select('revision').executeTakeFirstOrThrow()).revision + 1
  await db.updateTable('store').set({ revision }).execute()
  return revision
}
