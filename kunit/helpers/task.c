// SPDX-License-Identifier: GPL-2.0
/* Requests in other threads */

#include <linux/kthread.h>
#include <linux/sched/signal.h>
#include <linux/sched/task.h>

#include "task.h"

/* A busy time far beyond any timeout */
#define HELD_US		(1000 * USEC_PER_SEC)

int fx_task_read(struct fx_task *task)
{
	size_t done;
	int ret = mtd_read(task->f->mtd, task->ofs, task->len, &done, task->buf);

	task->moved = done;
	return ret;
}

int fx_task_write(struct fx_task *task)
{
	size_t done;
	int ret = mtd_write(task->f->mtd, task->ofs, task->len, &done, task->buf);

	task->moved = done;
	return ret;
}

int fx_task_erase(struct fx_task *task)
{
	struct erase_info erase = { .addr = task->ofs, .len = task->len };
	int ret = mtd_erase(task->f->mtd, &erase);

	task->moved = erase.fail_addr;
	return ret;
}

int fx_task_lock(struct fx_task *task)
{
	return mtd_lock(task->f->mtd, task->ofs, task->len);
}

int fx_task_keep_reading(struct fx_task *task)
{
	u8 *buf __free(kfree) = kmalloc(task->len, GFP_KERNEL);
	int ret;

	if (!buf)
		return -ENOMEM;

	do {
		memset(buf, 0, task->len);
		ret = fx_read(task->f, task->ofs, task->len, buf);
		if (ret)
			return ret;
		/* Reads that break tRS would hold an erase up for ever. */
		if (memcmp(buf, task->buf, task->len) || task->f->stats->violations)
			return -EBADMSG;
		cond_resched();
	} while (!READ_ONCE(task->stop));

	return 0;
}

static int fx_task_thread(void *data)
{
	struct fx_task *task = data;

	allow_signal(SIGKILL);
	WRITE_ONCE(task->started, true);
	task->result = task->fn(task);
	kthread_complete_and_exit(&task->done, 0);
}

static void fx_task_release(void *data)
{
	struct fx_task *task = data;

	fx_finish(task);
	put_task_struct(task->thread);
}

struct fx_task *fx_spawn(struct fx *f, int (*fn)(struct fx_task *task), u32 ofs, size_t len,
			 void *buf)
{
	struct fx_task *task = fx_alloc(f, sizeof(*task));
	static unsigned int turn;

	*task = (struct fx_task){ .f = f, .fn = fn, .ofs = ofs, .len = len, .buf = buf };
	init_completion(&task->done);

	task->thread = kthread_create(fx_task_thread, task, "gd25-test");
	KUNIT_ASSERT_NOT_ERR_OR_NULL(f->test, task->thread);
	get_task_struct(task->thread);
	kthread_bind(task->thread, cpumask_nth(turn++ % num_online_cpus(), cpu_online_mask));
	wake_up_process(task->thread);
	KUNIT_ASSERT_EQ(f->test, kunit_add_action_or_reset(f->test, fx_task_release, task), 0);

	return task;
}

bool fx_done(struct fx_task *task)
{
	return completion_done(&task->done);
}

bool fx_ends_within(struct fx_task *task, unsigned int seconds)
{
	if (!wait_for_completion_timeout(&task->done, seconds * HZ))
		return false;

	complete_all(&task->done);
	return true;
}

bool fx_blocks(struct fx_task *task)
{
	/* One sleep may be a short delay of the driver's, so look several times. */
	for (int i = 0; i < 5; i++) {
		usleep_range(1000, 2000);
		FX_WAIT(task->f, fx_done(task) ||
			(READ_ONCE(task->started) && !task_is_running(task->thread)));
	}

	return !fx_done(task);
}

int fx_join(struct fx_task *task)
{
	WRITE_ONCE(task->stop, true);
	wait_for_completion(&task->done);
	complete_all(&task->done);

	return task->result;
}

int fx_finish(struct fx_task *task)
{
	WRITE_ONCE(task->stop, true);
	while (!fx_done(task)) {
		gd25_sim_finish(task->f->sim);
		usleep_range(1000, 2000);
	}

	return task->result;
}

struct fx_task *fx_begin_erase(struct fx *f, u32 ofs, u32 len)
{
	struct fx_task *erase;

	fx_fill(f, ofs, FX_PAGE);
	fx_fill(f, ofs + len - FX_PAGE, FX_PAGE);
	gd25_sim_set_busy_us(f->sim, HELD_US, GD25_SIM_ALWAYS);
	erase = fx_spawn(f, fx_task_erase, ofs, len, NULL);
	FX_WAIT(f, fx_flags(f) & (GD25_SIM_ERASING | GD25_SIM_ERASE_SUSPENDED));
	gd25_sim_set_busy_us(f->sim, 0, 0);

	return erase;
}

void fx_end_erase(struct fx_task *erase)
{
	KUNIT_EXPECT_EQ(erase->f->test, fx_finish(erase), 0);
	FX_EXPECT_ARRAY(erase->f, erase->ofs, NULL, erase->len);
}
