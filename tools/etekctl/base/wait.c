// SPDX-License-Identifier: GPL-2.0-only
/*
 * Waiting and signal handling. A signal handler only sets a flag, and the next wait calls
 * exit(). So the atexit() handlers run at a safe moment, just as they do after an error.
 */

#include <err.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "util.h"
#include "wait.h"

static atomic_int caught;
static atomic_bool must_pause;
static sigset_t stop_signals;
static void (*before_pause)(void);

static void note_signal(int number)
{
	if (number == SIGTSTP)
		must_pause = true;
	else
		caught = number;
}

/* A shell leaves a loop on Ctrl-C only if its child dies of the signal. */
static void die_of_caught_signal(void)
{
	if (!caught)
		return;

	if (caught == SIGINT && isatty(STDERR_FILENO))
		fputc('\n', stderr);
	signal(caught, SIG_DFL);
	raise(caught);
}

/* Call before any other use of atexit(). */
void catch_signals(void)
{
	static const int numbers[] = { SIGHUP, SIGINT, SIGPIPE, SIGQUIT, SIGTERM };
	const struct sigaction action = { .sa_handler = note_signal };
	struct sigaction inherited;

	sigemptyset(&stop_signals);
	for (int i = 0; i < ARRAY_SIZE(numbers); i++) {
		sigaddset(&stop_signals, numbers[i]);
		sigaction(numbers[i], NULL, &inherited);
		/* nohup asks for a signal to stay ignored. */
		if (inherited.sa_handler != SIG_IGN)
			sigaction(numbers[i], &action, NULL);
	}
	atexit(die_of_caught_signal);
}

/* Puts the pause off until the next wait, and calls @tidy first. */
void catch_ctrl_z(void (*tidy)(void))
{
	before_pause = tidy;
	sigaddset(&stop_signals, SIGTSTP);
	if (signal(SIGTSTP, note_signal) == SIG_IGN)
		signal(SIGTSTP, SIG_IGN);
}

static void pause_until_continued(void)
{
	must_pause = false;
	before_pause();
	signal(SIGTSTP, SIG_DFL);
	raise(SIGTSTP);
	signal(SIGTSTP, note_signal);
}

s64 now_ns(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);

	return now.tv_sec * NS_PER_SECOND + now.tv_nsec;
}

/* Returns false if the deadline or a pause came before any of @fds was ready. */
bool wait_for(struct pollfd *fds, int count, s64 deadline_ns)
{
	s64 left_ns = deadline_ns - now_ns();
	struct timespec timeout = {};
	sigset_t usual;
	int ready = 0;

	if (left_ns > 0) {
		timeout.tv_sec = left_ns / NS_PER_SECOND;
		timeout.tv_nsec = left_ns % NS_PER_SECOND;
	}

	/* Blocked, no signal can slip in between the test and the sleep. */
	sigprocmask(SIG_BLOCK, &stop_signals, &usual);
	if (!caught && !must_pause)
		ready = ppoll(fds, count, deadline_ns == FOREVER ? NULL : &timeout, &usual);
	sigprocmask(SIG_SETMASK, &usual, NULL);

	if (caught)
		exit(EXIT_FAILURE);
	if (must_pause) {
		pause_until_continued();
		return false;
	}
	if (ready < 0)
		err(EXIT_FAILURE, "cannot wait");

	return ready;
}

void sleep_until(s64 deadline_ns)
{
	wait_for(NULL, 0, deadline_ns);
}

void sleep_ms(int ms)
{
	sleep_until(now_ns() + ms * NS_PER_MS);
}
