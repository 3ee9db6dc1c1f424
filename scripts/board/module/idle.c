// SPDX-License-Identifier: GPL-2.0-only
/*
 * The LED trigger "board-idle" turns an LED off as the CPU goes idle, and on as it wakes. It
 * stands in for the trigger "cpu0", which does that on 32-bit ARM but not on arm64.
 */

#include <linux/irq_work.h>
#include <linux/leds.h>
#include <linux/module.h>
#include <linux/sched.h>
#include <linux/tracepoint.h>

#include <trace/events/power.h>

static void emu_idle_wake(struct irq_work *work)
{
}

static DEFINE_IRQ_WORK(emu_idle_interrupt, emu_idle_wake);

static void emu_idle_event(void *cdev, unsigned int state, unsigned int cpu)
{
	bool awake = state == (unsigned int)PWR_EVENT_EXIT;

	led_set_brightness(cdev, awake ? LED_FULL : LED_OFF);

	/* ARM's hook comes before the last look for a task to run, and this one after it. */
	if (!awake && need_resched())
		irq_work_queue(&emu_idle_interrupt);
}

static int emu_idle_activate(struct led_classdev *cdev)
{
	return register_trace_cpu_idle(emu_idle_event, cdev);
}

static void emu_idle_deactivate(struct led_classdev *cdev)
{
	unregister_trace_cpu_idle(emu_idle_event, cdev);
	tracepoint_synchronize_unregister();
	irq_work_sync(&emu_idle_interrupt);
}

static struct led_trigger emu_idle_trigger = {
	.name = "board-idle",
	.activate = emu_idle_activate,
	.deactivate = emu_idle_deactivate,
};
module_led_trigger(emu_idle_trigger);

MODULE_DESCRIPTION("An LED trigger that fires in the idle loop, for the emulated board");
MODULE_LICENSE("GPL");
