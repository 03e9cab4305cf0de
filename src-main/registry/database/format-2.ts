import { FORMAT_1 } from './format-1'
import type { Migration } from './migration'

/**
 * Adds the gallery cache and the table of changes. Samples may now be packed, and a row of a log may hold a run of
 * items. Rows of format 1 stay as they are, and are still read.
 */
export const FORMAT_2: Migration = {
  tables: { ...FORMAT_1.tables, gallery_cache: ['part'], changes: ['person_uid'] },
  caches: ['gallery_cache', 'changes'],

  async changeSchema(db, bytes) {
    await db.schema
      .createTable('gallery_cache')
      .addColumn('part', 'integer', (column) => column.notNull().primaryKey())
      .addColumn('sealed', bytes, (column) => column.notNull())
      .execute()
    await db.schema
      .createTable('changes')
      .addColumn('person_uid', 'text', (column) => column.notNull().primaryKey())
      .addColumn('number', 'integer', (column) => column.notNull())
      .execute()
    await db.schema.createIndex('changes_by_number').on('changes').column('number').execute()
  },
}
