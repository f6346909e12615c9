import multiprocessing
import os
import signal
import threading
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor

import milkrun
import pytest
from distributed import Client, LocalCluster

AXES = {"producer.capacity": range(500, 2500, 100), "producer.supply.sd": [100, 150]}


@pytest.fixture(scope="module")
def serial(toy):
    return milkrun.sweep(toy, set=AXES, threads=1)


@pytest.fixture
def client(package_path, tmp_path):
    # Even without a dashboard each node serves HTTP, by default on every interface.
    with LocalCluster(n_workers=0, threads_per_worker=1, host="127.0.0.1", dashboard_address=None,
                      scheduler_kwargs={"dashboard": False, "dashboard_address": "127.0.0.1:0"},
                      local_directory=str(tmp_path)) as cluster, Client(cluster) as connected:
        cluster.new_spec["options"].update(dashboard=False, dashboard_address="127.0.0.1:0")
        cluster.scale(2)
        connected.wait_for_workers(2, timeout=60)
        yield connected


def test_pools_give_the_serial_result(toy, serial):
    assert len(serial.points) == 40
    for pool in ThreadPoolExecutor(2), ProcessPoolExecutor(2, multiprocessing.get_context("spawn")):
        with pool:
            assert milkrun.sweep(toy, set=AXES, executor=pool) == serial


def test_an_interrupted_sweep_resumes(toy, serial, tmp_path):
    def interrupt(point):
        raise KeyboardInterrupt

    options, computed = dict(set=AXES, checkpoint=tmp_path / "points.jsonl"), []
    with ThreadPoolExecutor(1) as pool, pytest.raises(milkrun.Interrupted) as caught:
        milkrun.sweep(toy, executor=pool, on_point=interrupt, **options)
    assert caught.value.partial.unfinished == 39
    assert milkrun.sweep(toy, on_point=computed.append, **options) == serial
    assert len(computed) == 39


def test_dask_gives_the_serial_result_even_if_a_worker_dies(toy, serial, client):
    assert milkrun.sweep(toy, set=AXES, executor=client) == serial
    victim, seen = min(client.run(os.getpid).values()), []

    def kill_a_worker(point):
        seen.append(point)
        if len(seen) == 1:
            os.kill(victim, signal.SIGKILL)

    assert milkrun.sweep(toy, set=AXES, executor=client, on_point=kill_a_worker) == serial
    assert len(seen) == 40


def interrupt_endless_points(toy, executor):
    """Only this process gets the signal, as in a notebook."""
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    timer = threading.Timer(2, os.kill, (os.getpid(), signal.SIGINT))
    try:
        with pytest.raises(milkrun.Interrupted) as caught:
            timer.start()
            milkrun.sweep(toy, set=AXES, time_limit=150, executor=executor)
    finally:
        timer.cancel()
        signal.signal(signal.SIGINT, previous)
    assert caught.value.partial.unfinished == 40
    # Every worker was busy, so this runs only if a point has stopped.
    assert executor.submit(abs, -1).result(timeout=60) == 1


def test_ctrl_c_stops_the_points_that_a_pool_has_begun(toy):
    for pool in ThreadPoolExecutor(2), ProcessPoolExecutor(2, multiprocessing.get_context("spawn")):
        with pool:
            pool.submit(str, toy).result()
            interrupt_endless_points(toy, pool)


def test_ctrl_c_stops_the_points_on_dask_workers(toy, client):
    interrupt_endless_points(toy, client)
