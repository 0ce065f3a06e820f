import { AsyncLocalStorage } from 'node:async_hooks';
import type { DataSource, DataSourceOptions, Logger as TypeOrmLogger } from 'typeorm';
import type { Logger } from '../logging/createLogger.js';
import { connectDataSource } from '../postgres/connectDataSource.js';
import { borrowDatabase } from '../service/borrowDatabase.js';
import type { Service } from '../service/Service.js';
import type { Database, Transaction } from './Database.js';

export type DatabaseOptions = Pick<DataSourceOptions, 'entities' | 'migrations'>;

/** Connects to the service's database and applies its pending migrations. */
export async function openDatabase(service: Service, options: DatabaseOptions): Promise<Database> {
  const { settings, logger } = service;
  const url =
    settings.database.url ??
    (await borrowDatabase(service, 'own', 'Set DATABASE_URL, or run "weft dev".'));
  const dataSource = await connectDataSource(
    { ...options, url, logger: statementLogger(logger) },
    settings.database,
    logger,
  );
  service.onStop(() => dataSource.destroy());
  service.addHealthCheck('database', async () => void (await dataSource.query('SELECT 1')));
  return createDatabase(url, dataSource);
}

function createDatabase(url: string, dataSource: DataSource): Database {
  const transactions = new AsyncLocalStorage<Transaction>();

  function currentTransaction(): Transaction | undefined {
    const transaction = transactions.getStore();
    // Work that a transaction started and did not await can outlive it.
    return transaction?.manager.queryRunner?.isTransactionActive ? transaction : undefined;
  }

  return {
    url,
    get manager() {
      return currentTransaction()?.manager ?? dataSource.manager;
    },
    currentTransaction,
    async transaction(work) {
      const outer = currentTransaction();
      if (outer) return work(outer);
      const steps: (() => void)[] = [];
      const result = await dataSource.transaction((manager) => {
        const transaction: Transaction = { manager, afterCommit: (step) => void steps.push(step) };
        return transactions.run(transaction, work, transaction);
      });
      for (const step of steps) step();
      return result;
    },
  };
}

/** Logs statements at debug level, without their parameters. Failures are thrown, not logged. */
function statementLogger(logger: Logger): TypeOrmLogger {
  const ignore = (): void => undefined;
  return {
    logQuery: (sql) => logger.debug({ sql }, 'SQL'),
    logQueryError: ignore,
    logQuerySlow: ignore,
    logSchemaBuild: ignore,
    logMigration: ignore,
    log: ignore,
  };
}
