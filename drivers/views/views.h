/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The probe functions of the views. Each reads its own part of the device tree, and adds its
 * view if the panel has one.
 *
 * Copyright (C) 2026 The etek-leds project
 */

#ifndef ETEK_VIEWS_H
#define ETEK_VIEWS_H

struct etek_panel;

int etek_digits_probe(struct etek_panel *panel);
int etek_fields_probe(struct etek_panel *panel);
int etek_frame_probe(struct etek_panel *panel);
int etek_leds_probe(struct etek_panel *panel);
int etek_pixels_probe(struct etek_panel *panel);

#endif
