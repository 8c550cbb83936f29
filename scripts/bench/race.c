// SPDX-License-Identifier: GPL-2.0
/* A job in one task, and a reader in another */

#include <linux/delay.h>
#include <linux/kthread.h>

#include "bench.h"

struct bench_job {
	struct bench *b;
	bench_fn fn;
	int ret;
	struct completion done;
};

static int bench_job_thread(void *data)
{
	struct bench_job *job = data;

	job->ret = bench_meter(job->b, job->fn);
	kthread_complete_and_exit(&job->done, 0);
}

/*
 * Meters @fn in a thread, and calls @reader here, with pauses, until it ends.
 * @reader times its read, or returns BENCH_NO_READ to leave out its turn.
 */
int bench_race(struct bench *b, bench_fn fn, int (*reader)(struct bench *b, u64 *ns))
{
	struct bench_job job = { .b = b, .fn = fn };
	struct task_struct *task;
	u64 ns, worst = 0, reads = 0;
	int ret = 0;

	init_completion(&job.done);
	task = kthread_run(bench_job_thread, &job, "gd25-bench");
	if (IS_ERR(task))
		return PTR_ERR(task);

	while (ret >= 0) {
		if (b->pause_us)
			usleep_range(b->pause_us, b->pause_us);
		else
			cond_resched();
		if (completion_done(&job.done))
			break;

		ret = reader(b, &ns);
		if (!ret) {
			worst = max(worst, ns);
			reads++;
		}
	}
	wait_for_completion(&job.done);

	bench_report(b, "reads", reads);
	bench_report(b, "worst", worst);

	return ret < 0 ? ret : reads ? job.ret : -ENODATA;
}
