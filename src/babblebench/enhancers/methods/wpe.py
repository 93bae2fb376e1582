"""Dereverberation: the front-ends' stage as it is, since it works on any scale."""

from babblebench.frontends.before.wpe import wpe

__all__ = ["wpe"]
