// SPDX-License-Identifier: GPL-2.0-only
/*
 * The queue in which runs of etekctl take turns at a display. It is ordered by role and then by
 * arrival, and only the run at its head draws. Each run checks the queue before each write, so
 * none needs to be told to pause or resume. A run that leaves from the head tidies the display,
 * so that no half-scrolled text stays.
 */

#include <err.h>
#include <stdlib.h>
#include <sys/param.h>
#include <unistd.h>

#include "base/process.h"
#include "base/wait.h"
#include "locks.h"
#include "turn.h"

/* Tickets are times of arrival; in this unit they last for 43 years from boot. */
#define TICKET_NS	(10 * NS_PER_MS)
#define PATIENCE_NS	(3 * NS_PER_SECOND)
#define LEAVE_TRIES	100
#define LEAVE_PAUSE_US	5000

static struct {
	const struct panel *panel;
	int first_topic;
	enum role role;
	void (*abandon)(void);
	s64 ticket;		/* 0: not in the queue */
	s64 waits_since_ns;	/* 0: it does not wait; FOREVER: it has said so */
} turn;

static s64 start_of(int topic)
{
	return TOPIC(turn.first_topic + topic);
}

static s64 find_after(int topic, s64 ticket)
{
	return lock_find(turn.panel, start_of(topic) + ticket, start_of(topic + 1));
}

bool notice_post(enum notice notice, s64 number)
{
	return lock_take(turn.panel, start_of(notice), number);
}

/* Returns 0 unless another run has posted it. */
s64 notice_read(enum notice notice)
{
	return find_after(notice, 0);
}

/* Returns the process ID of another run in that role, or 0. */
int turn_find(enum role role)
{
	return find_after(role, 0);
}

static int find_first_ahead(void)
{
	return lock_find(turn.panel, start_of(0), start_of(turn.role) + turn.ticket);
}

/* Goes to the end of the role's queue, also from within it. */
void turn_join(void)
{
	turn.ticket = MAX(turn.ticket, now_ns() / TICKET_NS);
	while (!lock_take(turn.panel, start_of(turn.role) + turn.ticket, getpid())) {
		turn.ticket++;
		sleep_ms(1);
	}
	lock_drop(turn.panel, start_of(turn.role), start_of(turn.role) + turn.ticket);
}

static bool is_replaced_by(enum role role)
{
	return turn.role == ROLE_TEXT && find_after(role, turn.ticket + 1);
}

bool turn_is_replaced(void)
{
	return is_replaced_by(ROLE_TEXT) || is_replaced_by(ROLE_CLOCK);
}

/* A long wait is usual behind other text, but a run that is stopped never leaves. */
static void name_stopped_run(void)
{
	int pid = find_first_ahead() ?: notice_read(NOTICE_DRAWING);
	char *name;

	if (!pid || process_is_running(pid))
		return;

	name = process_name(pid);
	warnx("waiting for %s, which has %s and seems to be stopped; continue or end it", name,
	      turn.panel->name);
	free(name);
	turn.waits_since_ns = FOREVER;
}

/* Returns whether this run may draw; if so, turn_end() or turn_leave() must follow. */
bool turn_begin(void)
{
	/* The second look is the one that counts; the first keeps waiters out of the way. */
	if (!find_first_ahead() && notice_post(NOTICE_DRAWING, getpid()) && !find_first_ahead()) {
		turn.waits_since_ns = 0;
		return true;
	}

	turn_end();
	turn.waits_since_ns = turn.waits_since_ns ?: now_ns();
	if (now_ns() - turn.waits_since_ns >= PATIENCE_NS)
		name_stopped_run();

	return false;
}

void turn_end(void)
{
	lock_drop(turn.panel, start_of(NOTICE_DRAWING), start_of(NOTICE_DRAWING + 1));
}

/* Text that hands over to newer text leaves the tidying to that, or the panel would flicker. */
static void tidy_if_first(void (*tidy)(void))
{
	/* Of two that leave together, the second must see that it is the first by then. */
	for (int i = 0; i < LEAVE_TRIES && !notice_post(NOTICE_DRAWING, getpid()); i++)
		usleep(LEAVE_PAUSE_US);
	if (tidy && !find_first_ahead() && !is_replaced_by(ROLE_TEXT))
		tidy();
}

void turn_leave(void (*tidy)(void))
{
	if (turn.waits_since_ns && turn.waits_since_ns != FOREVER)
		name_stopped_run();
	tidy_if_first(tidy);

	lock_drop(turn.panel, start_of(0), start_of(TOPICS));
	turn.ticket = 0;
	turn.waits_since_ns = 0;
}

static void leave_at_exit(void)
{
	if (turn.ticket)
		turn_leave(turn.abandon);
}

static void tidy_before_stop(void)
{
	if (turn.ticket)
		tidy_if_first(turn.abandon);
	turn_end();
}

/* @abandon tidies up at exit and at Ctrl-Z, and must not end the program. */
void turn_init(const struct display *display, enum role role, void (*abandon)(void))
{
	turn.panel = display->panel;
	/* The digits and the matrix of one panel have a queue each. */
	turn.first_topic = TOPIC_USERS + 1 + (display->is_matrix ? TOPICS : 0);
	turn.role = role;
	turn.abandon = abandon;
	atexit(leave_at_exit);
	catch_ctrl_z(tidy_before_stop);
}
