// SPDX-License-Identifier: GPL-2.0
/* Runs tasks that use the chip at the same time, and times each of their requests. */

#include <linux/delay.h>
#include <linux/kthread.h>
#include <linux/slab.h>
#include <uapi/linux/sched/types.h>

#include "tasks.h"

static void bench_task_note_time(struct bench_task *task, u64 start)
{
	task->worst_ns = max(task->worst_ns, ktime_get_ns() - start);
}

static u32 bench_task_next_addr(const struct bench_task *task)
{
	return task->addr + task->done * task->len;
}

/* What is read from @addr, written to it, or erased there */
static const u8 *bench_task_data(const struct bench_task *task, u32 addr)
{
	return task->group->b->data + addr % BENCH_AREA;
}

/* Looks behind the bus. @expected is NULL for erased flash. */
static int bench_task_check_chip(struct bench_task *task, u32 addr, const u8 *expected)
{
	int ret;

	ret = gd25_sim_peek(task->group->b->sim, GD25_SIM_ARRAY, addr, task->buf, task->len);
	if (ret)
		return ret;

	return bench_compare(task->buf, expected, task->len);
}

static int bench_task_read_expecting(struct bench_task *task, const u8 *expected)
{
	size_t done;
	u64 start;
	int ret;

	memset(task->buf, 0, task->len);
	start = ktime_get_ns();
	ret = mtd_read(task->group->b->mtd, task->addr, task->len, &done, task->buf);
	bench_task_note_time(task, start);
	if (ret)
		return ret;

	return bench_compare(task->buf, expected, task->len);
}

int bench_task_read(struct bench_task *task)
{
	return bench_task_read_expecting(task, bench_task_data(task, task->addr));
}

int bench_task_read_erased(struct bench_task *task)
{
	return bench_task_read_expecting(task, NULL);
}

int bench_task_write(struct bench_task *task)
{
	u32 addr = bench_task_next_addr(task);
	const u8 *data = bench_task_data(task, addr);
	u64 start = ktime_get_ns();
	size_t done;
	int ret;

	ret = mtd_write(task->group->b->mtd, addr, task->len, &done, data);
	bench_task_note_time(task, start);
	if (ret)
		return ret;

	return bench_task_check_chip(task, addr, data);
}

int bench_task_erase(struct bench_task *task)
{
	u32 addr = bench_task_next_addr(task);
	struct erase_info instr = { .addr = addr, .len = task->len };
	u64 start = ktime_get_ns();
	int ret;

	ret = mtd_erase(task->group->b->mtd, &instr);
	bench_task_note_time(task, start);
	if (ret)
		return ret;

	return bench_task_check_chip(task, addr, NULL);
}

int bench_task_unlock(struct bench_task *task)
{
	u64 start = ktime_get_ns();
	int ret;

	ret = mtd_unlock(task->group->b->mtd, task->addr, task->len);
	bench_task_note_time(task, start);

	return ret;
}

/* Locks in the even rounds, and unlocks in the odd ones. */
int bench_task_toggle_lock(struct bench_task *task)
{
	u64 start;
	int ret;

	if (task->done % 2)
		return bench_task_unlock(task);

	start = ktime_get_ns();
	ret = mtd_lock(task->group->b->mtd, task->addr, task->len);
	bench_task_note_time(task, start);

	return ret;
}

static bool bench_task_is_done(const struct bench_task *task)
{
	if (task->rounds)
		return task->done == task->rounds;

	return !atomic_read(&task->group->unfinished);
}

static void bench_pause(unsigned int us)
{
	if (us)
		usleep_range(us, us);
	else
		cond_resched();
}

static int bench_task_set_priority(const struct bench_task *task)
{
	struct sched_attr attr = { .sched_policy = SCHED_FIFO, .sched_priority = task->priority };

	if (!task->priority)
		return 0;

	return sched_setattr_nocheck(current, &attr);
}

static bool bench_chip_is_erasing(struct gd25_sim *sim)
{
	struct gd25_sim_state state;

	gd25_sim_get_state(sim, &state);

	return state.flags & (GD25_SIM_ERASING | GD25_SIM_ERASE_SUSPENDED);
}

static int bench_task_work(struct bench_task *task)
{
	struct bench_group *group = task->group;
	int ret;

	ret = bench_task_set_priority(task);
	complete(&group->ready);
	if (ret)
		return ret;

	wait_for_completion(&group->start);
	if (group->error)
		return 0;

	bench_pause(task->delay_us);
	if (task->needs_erase && !bench_chip_is_erasing(group->b->sim))
		return -ENODATA;

	while (!bench_task_is_done(task)) {
		ret = task->request(task);
		if (ret)
			return ret;

		task->done++;
		bench_pause(task->pause_us);
	}

	return 0;
}

static int bench_task_thread(void *data)
{
	struct bench_task *task = data;

	task->ret = bench_task_work(task);
	if (task->rounds)
		atomic_dec(&task->group->unfinished);

	kthread_complete_and_exit(&task->ended, 0);
}

/* Gives a reader or an eraser its data, and a writer erased flash. */
static int bench_task_prepare_chip(const struct bench_task *task)
{
	struct gd25_sim *sim = task->group->b->sim;
	const u8 *data = bench_task_data(task, task->addr);
	u64 len = mul_u32_u32(task->len, max(task->rounds, 1U));

	if (task->request == bench_task_write)
		data = NULL;
	else if (task->request != bench_task_read && task->request != bench_task_erase)
		return 0;

	if (task->addr % BENCH_AREA + len > BENCH_AREA)
		return -EINVAL;

	return gd25_sim_poke(sim, GD25_SIM_ARRAY, task->addr, data, len);
}

static int bench_task_create(struct bench_task *task)
{
	struct task_struct *thread;
	int ret;

	ret = bench_task_prepare_chip(task);
	if (ret)
		return ret;

	task->buf = kmalloc(task->len, GFP_KERNEL);
	if (!task->buf)
		return -ENOMEM;

	init_completion(&task->ended);
	thread = kthread_run(bench_task_thread, task, "gd25-bench");
	if (IS_ERR(thread)) {
		kfree(task->buf);
		return PTR_ERR(thread);
	}

	wait_for_completion(&task->group->ready);

	return 0;
}

/* Measurements run one at a time, so they all use the same group. */
struct bench_group *bench_group_init(struct bench *b)
{
	static struct bench_group group;

	memset(&group, 0, sizeof(group));
	group.b = b;
	init_completion(&group.ready);
	init_completion(&group.start);

	return &group;
}

/* Adds @count copies of @task. Any error is left for bench_group_run() to return. */
void bench_group_add(struct bench_group *group, const struct bench_task *task, unsigned int count)
{
	if (count > BENCH_MAX_TASKS - group->count) {
		group->error = -E2BIG;
		return;
	}

	for (unsigned int i = 0; i < count; i++) {
		struct bench_task *copy = &group->tasks[group->count++];

		*copy = *task;
		copy->group = group;
		if (copy->rounds)
			atomic_inc(&group->unfinished);
	}
}

/* Runs the tasks to their end, and returns the first error. */
int bench_group_run(struct bench_group *group)
{
	unsigned int created;
	u64 start;
	int ret;

	for (created = 0; created < group->count; created++) {
		ret = bench_task_create(&group->tasks[created]);
		if (ret) {
			group->error = ret;
			break;
		}
	}

	bench_watch(group->b);
	start = ktime_get_ns();
	complete_all(&group->start);

	ret = group->error;
	for (unsigned int i = 0; i < created; i++) {
		struct bench_task *task = &group->tasks[i];

		wait_for_completion(&task->ended);
		kfree(task->buf);
		if (!ret)
			ret = task->ret;
	}
	group->elapsed_ns = ktime_get_ns() - start;

	return ret;
}

/* The time of the slowest request of one kind */
u64 bench_group_worst(const struct bench_group *group, bench_request_fn request)
{
	u64 worst = 0;

	for (unsigned int i = 0; i < group->count; i++)
		if (group->tasks[i].request == request)
			worst = max(worst, group->tasks[i].worst_ns);

	return worst;
}

/* The number of requests of one kind */
u64 bench_group_done(const struct bench_group *group, bench_request_fn request)
{
	u64 done = 0;

	for (unsigned int i = 0; i < group->count; i++)
		if (group->tasks[i].request == request)
			done += group->tasks[i].done;

	return done;
}
