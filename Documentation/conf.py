# SPDX-License-Identifier: GPL-2.0
"""Sphinx settings for the manual."""

project: str = "spi-nor-gd25"
highlight_language: str = "none"
html_show_copyright: bool = False
