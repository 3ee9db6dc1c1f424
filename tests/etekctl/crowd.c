// SPDX-License-Identifier: GPL-2.0-only
/*
 * crowd MODEL SEED digits|matrix: starts and kills clocks and texts at random, and
 * holds what the chip shows against the manual's rule for sharing a panel.
 *
 * Each run has a name of one byte, which is its level on a matrix, and its only
 * letter on digits. Those need a map that gives each character its code.
 */

#include <err.h>
#include <signal.h>
#include <stdbool.h>
#include <stdio.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "files.h"

#define FIRST_NAME	'A'
#define RUNS		58
#define LOOK_MS		25
/* After anything has started or ended, for the others to notice. */
#define SETTLE_MS	130
#define HOLD_MS		1000
#define ONCE_STANDS_MS	2000
/* For "HHHHHHHH" at 50 columns a second, or "AAAAAAAA" at 100 ms a step */
#define PASS_MS		780
#define DARK		0
#define ANY		(-1)

enum kind { ONCE, TEXT, CLOCK };

static struct run {
	enum kind kind;
	bool wide;
	pid_t pid;		/* 0 once it has ended */
	int signal;
	int shown_ms;
} runs[RUNS];

static const char *model;
static bool on_matrix;
static int started, checks;
static long long changed_ms, text_ms;
/* What no run looks after any more */
static int left = DARK;

static long long now_ms(void)
{
	return now_ns() / 1000000;
}

static int name_of(const struct run *run)
{
	return FIRST_NAME + (run - runs);
}

static struct run *first_alive(enum kind kind)
{
	for (struct run *run = runs; run < runs + started; run++) {
		if (run->pid && run->kind == kind)
			return run;
	}

	return NULL;
}

static int look(void)
{
	unsigned char lit[MAX_CELLS];
	size_t cells = read_bytes(model, "lit", lit, sizeof(lit));
	int name = DARK;

	for (size_t i = 0; i < cells && (on_matrix ? !name : i % 7 || !name); i++)
		name |= on_matrix ? lit[i] : !!lit[i] << i % 7;

	return name;
}

static void start(enum kind kind, bool wide)
{
	struct run *run = &runs[started++];
	char text[] = "HHHHHHHH", color[16];
	const char *words[12] = { "etekctl", kind == CLOCK ? "clock" : "text" }, **word = words + 2;

	if (!on_matrix)
		memset(text, name_of(run), strlen(text));
	text[wide ? strlen(text) : 2] = '\0';
	sprintf(color, "--color=0000%02x", name_of(run) & 0xff);

	if (on_matrix) {
		*word++ = "--speed=50";
		*word++ = color;
	}
	if (kind != TEXT)
		*word++ = kind == ONCE ? "--once" : "--hold=1";
	if (kind == CLOCK)
		*word++ = "--format";
	*word = text;

	*run = (struct run) { .kind = kind, .wide = wide, .pid = fork() };
	if (!run->pid) {
		execvp(words[0], (char **)words);
		err(2, "etekctl");
	}
	printf("%lld: %c is kind %d, '%s'\n", now_ms(), name_of(run), kind, text);
}

static void send(struct run *run, int signal)
{
	if (!run->pid)
		return;

	printf("%lld: signal %d to %c\n", now_ms(), signal, name_of(run));
	run->signal = signal;
	kill(run->pid, signal);
}

static bool is_replaced(const struct run *run)
{
	for (const struct run *newer = run + 1; newer < runs + started; newer++) {
		if (newer->kind != ONCE)
			return true;
	}

	return false;
}

/* Its text needs no process: it stands, or the driver scrolls it. */
static bool stays(const struct run *run)
{
	return run->kind == TEXT && (!run->wide || !on_matrix);
}

static void judge_end(const struct run *run, int status)
{
	int least_ms = run->kind == ONCE && !run->wide ? ONCE_STANDS_MS : PASS_MS;
	bool scrolls_on = left > 0 && runs[left - FIRST_NAME].wide;

	printf("%lld: %c has ended\n", now_ms(), name_of(run));
	if (run->signal || (run->kind == TEXT && is_replaced(run))) {
		left = run->signal == SIGKILL || run->kind != ONCE || !scrolls_on ? ANY : left;
		return;
	}
	if (status || run->kind == CLOCK)
		errx(1, "%c ended with status %#x", name_of(run), status);

	if (stays(run)) {
		left = name_of(run);
		text_ms = now_ms();
		return;
	}
	if (run->shown_ms < least_ms - 2 * LOOK_MS)
		errx(1, "%c was cut off after %d ms", name_of(run), run->shown_ms);
	if (run->kind == TEXT && !first_alive(CLOCK))
		errx(1, "%c has ended, though nothing replaced it", name_of(run));
	if (left != ANY && !scrolls_on)
		left = DARK;
	text_ms = on_matrix ? text_ms : now_ms();
}

static void reap(enum kind kind)
{
	int status;

	for (struct run *run = runs; run < runs + started; run++) {
		if (run->pid && run->kind == kind && waitpid(run->pid, &status, WNOHANG)) {
			run->pid = 0;
			changed_ms = now_ms();
			judge_end(run, status);
		}
	}
}

/* Dark, a whole text, or what SIGKILL gave no chance to clear. */
static bool may_be_left(int name)
{
	return name == DARK || stays(&runs[name - FIRST_NAME]) ||
	       runs[name - FIRST_NAME].signal == SIGKILL;
}

static void judge_panel(int seen)
{
	const struct run *text = first_alive(TEXT), *clock = first_alive(CLOCK);
	const struct run *first = first_alive(ONCE) ?: text;
	bool held = now_ms() - text_ms < HOLD_MS - SETTLE_MS, right;

	if (text && (is_replaced(text) || (first == text && stays(text))))
		errx(1, "%c has not ended", name_of(text));

	if (first)
		right = seen == name_of(first);
	else if (clock && held && left > name_of(clock))
		right = seen == left;
	else if (clock)
		right = seen == name_of(clock) ||
			(seen && may_be_left(seen) && now_ms() - changed_ms < 2 * HOLD_MS);
	else
		right = left == ANY ? may_be_left(seen) : seen == left;

	if (!right)
		errx(1, "at %lld, the panel shows '%c'", now_ms(), seen ?: ' ');
	checks++;
}

static void watch(int ms)
{
	long long before_ms = now_ms(), end_ms = before_ms + ms;

	for (changed_ms = before_ms; before_ms < end_ms; before_ms = now_ms()) {
		/* Judged a moment later, when a run that was tidying up has ended. */
		int seen = look();

		usleep(LOOK_MS * 1000);
		if (seen && (seen < FIRST_NAME || seen >= FIRST_NAME + started))
			errx(1, "the panel shows %d, which is nobody's", seen);
		if (seen)
			runs[seen - FIRST_NAME].shown_ms += now_ms() - before_ms;
		if (seen && runs[seen - FIRST_NAME].kind == CLOCK && now_ms() - text_ms > SETTLE_MS)
			left = ANY;

		reap(ONCE);
		reap(CLOCK);
		reap(TEXT);
		if (now_ms() - changed_ms > SETTLE_MS)
			judge_panel(seen);
	}
}

int main(int argc, char **argv)
{
	if (argc != 4)
		errx(2, "usage: crowd MODEL SEED digits|matrix");
	model = argv[1];
	srandom(atoi(argv[2]));
	on_matrix = !strcmp(argv[3], "matrix");
	setlinebuf(stdout);

	while (started < RUNS) {
		enum kind kind = pick(3);
		struct run *other = first_alive(kind);

		if (other && (kind == CLOCK || !pick(3)))
			send(other, pick(4) ? SIGTERM : SIGKILL);
		else
			start(kind, pick(2));
		watch(pick(4) ? 60 + pick(500) : pick(3000) + 60);
	}

	for (int i = 0; i < RUNS; i++)
		send(&runs[i], SIGTERM);
	watch(4 * SETTLE_MS);
	printf("%d checks\n", checks);

	return 0;
}
