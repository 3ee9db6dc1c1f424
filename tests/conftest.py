# SPDX-License-Identifier: GPL-2.0-only
"""The options, fixtures and reports that all tests share."""

import os

import pytest

from board import kernels
from board.host import THOROUGH, Failure, need

from .drivers import plan
from .selection import kernel_names


def pytest_addoption(parser):
    parser.addoption(
        "--kernels", default=os.environ.get("KERNELS", ""),
        help=f"boot these, and no others: {' '.join(kernels.KERNELS)}")
    parser.addoption(
        "--suites", default=os.environ.get("SUITES", ""),
        help="of tests/drivers, run only these suites")


def pytest_configure(config):
    try:
        config.kernels = kernels.parse_names(config.option.kernels)
        config.suites = plan.parse_names(config.option.suites)
    except Failure as failure:
        raise pytest.UsageError(failure) from None


def pytest_generate_tests(metafunc):
    if "kernel" in metafunc.fixturenames:
        more = (metafunc.definition.get_closest_marker("more_kernels")
                or pytest.mark.more_kernels)
        names = kernel_names(metafunc.config, *more.args, **more.kwargs)
        metafunc.parametrize("kernel", names, indirect=True)


def pytest_collection_modifyitems(items):
    for item in items:
        if item.get_closest_marker("thorough") and not THOROUGH:
            item.add_marker(pytest.mark.skip("left to THOROUGH=1"))


def pytest_collection_finish(session):
    """A sandbox must not see the machine's packages change beneath it."""
    if session.config.option.collectonly:
        return
    packages = {package for item in session.items
                if not item.get_closest_marker("skip")
                for marker in item.iter_markers("needs")
                for package in marker.args}
    if packages:
        need(*sorted(packages))


@pytest.fixture
def kernel(request):
    return kernels.get(request.param)


@pytest.fixture
def show(record_property):
    """Takes a text to print at the end, whether or not the test passes."""
    return lambda text: record_property("shown", text)


@pytest.hookimpl(hookwrapper=True)
def pytest_runtest_makereport(item, call):
    """A check of a suite reports the time that it took in the guest."""
    report = (yield).get_result()
    if call.when == "call" and hasattr(item, "seconds"):
        report.duration = item.seconds


def _reports(config, *outcomes):
    stats = config.pluginmanager.get_plugin("terminalreporter").stats
    return [report for outcome in outcomes
            for report in stats.get(outcome, [])]


def pytest_terminal_summary(terminalreporter, config):
    for report in _reports(config, "passed", "failed"):
        for name, text in report.user_properties:
            if name == "shown":
                terminalreporter.write_line(f"\n{text}")


def _runs_tests(config):
    return not (hasattr(config, "workerinput") or config.option.collectonly)


def pytest_sessionfinish(session):
    if not _runs_tests(session.config):
        return
    passed = len(_reports(session.config, "passed"))
    failed = len(_reports(session.config, "failed", "error"))
    session.config.last_line = f"{passed} passed, {failed} failed"
    # To skip all is not to pass.
    if not passed and not session.exitstatus:
        session.exitstatus = pytest.ExitCode.NO_TESTS_COLLECTED


def pytest_unconfigure(config):
    if hasattr(config, "last_line"):
        print(config.last_line)
