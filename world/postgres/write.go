package postgres

import (
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"sync"
	"time"

	"github.com/jackc/pgx/v5"

	"github.com/verbena-mud/verbena/world"
	"github.com/verbena-mud/verbena/world/history"
)

// fence opens each commit. Unless the term is still $1, the database has the last
// acknowledged write $2, and no write after $3 has overtaken this one, it sets a
// null: an error, which undoes the whole commit. It also locks the head, so no
// term can begin until this commit has ended.
const fence = `UPDATE world.head SET writes = CASE WHEN term = $1 AND writes >= $2 AND writes < $3 THEN $3 END`

// slowestWrite is the least speed, in bytes a second, that is not taken for silence.
const slowestWrite = 200_000

// writer makes one term's commits, one at a time.
//
// A commit whose answer is lost may or may not have happened, and may yet happen.
// So each attempt has a higher number than the last: the same batch can be sent
// again, and a late arrival of an earlier attempt is refused.
type writer struct {
	lease *lease

	mu sync.Mutex
	connection
	sent, acknowledged int64
	lost               bool          // the database has been found without an acknowledged commit
	slack              time.Duration // grows while commits time out, in case they are only slow
	pinned             time.Time     // when the server's synchronous_commit was last looked at
}

func newWriter(l *lease) *writer {
	w := &writer{lease: l, sent: l.writes, acknowledged: l.writes}
	w.connection = connection{Address: l.Address, patience: l.silence, onConnect: func(ctx context.Context, conn *pgx.Conn) error {
		err := l.evict(ctx, conn, l.term)
		if err == nil {
			_, err = conn.Exec(ctx, `SELECT pg_advisory_lock_shared($1)`, l.writerLock(l.term))
		}
		return err
	}}
	return w
}

func (w *writer) apply(ctx context.Context, b history.Batch) error {
	w.mu.Lock()
	defer w.mu.Unlock()
	patience := w.patience + w.slack + time.Duration(sizeOf(b))*time.Second/slowestWrite
	err := w.useWithRetry(ctx, patience, func(ctx context.Context, conn *pgx.Conn) error {
		w.sent++
		var statements pgx.Batch                // one round trip, and one transaction
		if time.Since(w.pinned) > time.Second { // in case it has been raised; looking costs more than a commit
			statements.Queue(pinDurability)
			w.pinned = time.Now()
		}
		statements.Queue(w.sql(fence), w.lease.term, w.acknowledged, w.sent)
		w.queue(&statements, b)
		err := conn.SendBatch(ctx, &statements).Close()
		switch {
		case errors.Is(err, context.DeadlineExceeded):
			w.slack = min(patience, time.Minute)
		case err != nil && !conn.IsClosed():
			if why := w.check(ctx, conn); why != nil {
				return why
			}
		}
		return err
	})
	if err == nil {
		w.acknowledged, w.slack = w.sent, 0
	}
	return err
}

func (w *writer) confirm(ctx context.Context) error {
	w.mu.Lock()
	defer w.mu.Unlock()
	return w.useWithRetry(ctx, w.patience, w.check)
}

func (w *writer) check(ctx context.Context, conn *pgx.Conn) error {
	writes, err := w.lease.check(ctx, conn)
	if err == nil && writes < w.acknowledged {
		w.lost = true
		return fmt.Errorf("%w: PostgreSQL lacks the latest commits, as after a failover to a replica that was behind", world.ErrLost)
	}
	return err
}

// forgive stops asking for commits that the database has lost.
func (w *writer) forgive() {
	w.mu.Lock()
	defer w.mu.Unlock()
	if w.lost {
		w.acknowledged, w.lost = 0, false
	}
}

// release lets the next holder begin at once.
func (w *writer) release(ctx context.Context) {
	w.mu.Lock()
	defer w.mu.Unlock()
	if w.conn != nil && !w.open() { // the database has been failing, so do not wait for it
		return
	}
	_ = w.use(ctx, w.patience, func(ctx context.Context, conn *pgx.Conn) error { // or it begins a moment later
		_, err := conn.Exec(ctx, w.sql(`UPDATE world.head SET held = false WHERE term = $1`), w.lease.term)
		return err
	})
	w.close()
}

func sizeOf(b history.Batch) (size int) {
	const overhead = 64
	for _, row := range b.Rows {
		size += overhead + len(row.Key) + len(row.Data)
	}
	for _, r := range b.Records {
		size += overhead + len(r.Data)
	}
	return size
}

func digest(row world.Row) []byte {
	sum := sha256.Sum256(fmt.Appendf(nil, "%d/%s%s", len(row.Table), row.Table, row.Key))
	return sum[:]
}

// queue adds a statement for each kind of change that the batch has.
func (a Address) queue(statements *pgx.Batch, b history.Batch) {
	var (
		ids, deadIDs, numbers                                        []int64
		shelves                                                      []int16
		objects, digests, names, keys, entries, deadDigests, records [][]byte
		deadRecords                                                  = map[history.Shelf][]int64{}
	)
	for _, row := range b.Rows {
		switch {
		case row.Table == "" && row.Data == nil:
			deadIDs = append(deadIDs, int64(row.ID))
		case row.Table == "":
			ids, objects = append(ids, int64(row.ID)), append(objects, row.Data)
		case row.Data == nil:
			deadDigests = append(deadDigests, digest(row))
		default:
			digests, entries = append(digests, digest(row)), append(entries, row.Data)
			names, keys = append(names, []byte(row.Table)), append(keys, []byte(row.Key))
		}
	}
	for _, r := range b.Records {
		if r.Data == nil {
			deadRecords[r.Shelf] = append(deadRecords[r.Shelf], r.Number)
		} else {
			shelves, numbers, records = append(shelves, int16(r.Shelf)), append(numbers, r.Number), append(records, r.Data)
		}
	}
	add := func(count int, statement string, args ...any) {
		if count > 0 {
			statements.Queue(a.sql(statement), args...)
		}
	}
	const replacing = ` DO UPDATE SET data = excluded.data`
	add(len(ids), `INSERT INTO world.objects SELECT * FROM unnest($1::bigint[], $2::bytea[]) ON CONFLICT (id)`+replacing, ids, objects)
	add(len(deadIDs), `DELETE FROM world.objects WHERE id = ANY($1)`, deadIDs)
	add(len(digests), `INSERT INTO world.entries SELECT * FROM unnest($1::bytea[], $2::bytea[], $3::bytea[], $4::bytea[]) ON CONFLICT (digest)`+replacing,
		digests, names, keys, entries)
	add(len(deadDigests), `DELETE FROM world.entries WHERE digest = ANY($1)`, deadDigests)
	if len(numbers) == 1 { // as in nearly every commit, which is spared the planning
		add(1, `INSERT INTO world.records VALUES ($1, $2, $3) ON CONFLICT (shelf, number)`+replacing, shelves[0], numbers[0], records[0])
	} else {
		add(len(numbers), `INSERT INTO world.records SELECT * FROM unnest($1::smallint[], $2::bigint[], $3::bytea[]) ON CONFLICT (shelf, number)`+replacing,
			shelves, numbers, records)
	}
	for shelf, dead := range deadRecords {
		add(len(dead), `DELETE FROM world.records WHERE shelf = $1 AND number = ANY($2)`, int16(shelf), dead)
	}
}
