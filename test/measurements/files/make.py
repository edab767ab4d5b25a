"""Writes the binary files that the tests read, with libraries that share no code with jjlab.

Run it in this folder, with NumPy, SciPy, h5py, xarray, netCDF4, pandas and PyTables
installed. Nearly every file
holds the same map: V = 1000 I + B, for 3 fields and 10 currents.
"""

import h5py
import netCDF4
import numpy as np
import pandas
import scipy.io
import scipy.sparse
import xarray

field = np.array([0.0, 0.01, 0.02])
current = np.arange(10) * 1e-6
voltage = 1000 * current + field[:, None]
text = h5py.string_dtype()


def numpy_files():
    np.save("channels.npy", np.asfortranarray([current, voltage[1]]).astype(">f8"))
    np.save("pickle.npy", np.array({"I": current}, dtype=object))
    records = np.zeros(10, np.dtype([("n", "i1"), ("I (A)", "<f8"), ("V (V)", ">f4"), ("half", "f2")], align=True))
    records["n"], records["I (A)"], records["V (V)"], records["half"] = -3, current, voltage[1], -1.5
    np.save("records.npy", records)
    np.savez_compressed(
        "map.npz", V_V=voltage, B_T=field, I_A=current, T_mK=25.0, other=np.arange(4), code=np.array([print])
    )


def matlab_files():
    variables = {
        "run": {"V_V": voltage, "B_T": field, "I_A": current[:, None], "T_mK": np.uint8(25), "chip": "Nb µ7"},
        "traces": np.array([np.arange(4.0), np.arange(4) * 1j, np.arange(5.0)], dtype=object),
        "sparse": scipy.sparse.eye(3),
    }
    scipy.io.savemat("map-v5.mat", variables, do_compression=True)

    with h5py.File("map-v73.mat", "w", userblock_size=512) as file:

        def put(group, name, values, kind="double"):
            dataset = group.create_dataset(name, data=np.atleast_2d(values).T)
            dataset.attrs["MATLAB_class"] = np.bytes_(kind)
            return dataset

        run = file.create_group("run")
        run.attrs["MATLAB_class"] = np.bytes_("struct")
        for name, values in [("V_V", voltage), ("B_T", field), ("I_A", current[:, None]), ("T_mK", 25.0)]:
            put(run, name, values)
        put(run, "chip", np.array([ord(letter) for letter in "Nb µ7"], "u2"), "char")
        hidden = file.create_group("#refs#")
        complex_trace = np.array([(0, i) for i in range(4)], [("real", "f8"), ("imag", "f8")])
        cells = [put(hidden, "a", np.arange(4.0)).ref, put(hidden, "b", complex_trace).ref]
        put(file, "traces", np.array(cells, h5py.ref_dtype), "cell")
    with open("map-v73.mat", "r+b") as file:
        file.write(b"MATLAB 7.3 MAT-file".ljust(124) + b"\0\2IM")


def plain_files():
    with h5py.File("plain.h5", "w") as file:
        file.attrs["Temperature (mK)"] = 25
        file.create_dataset("sweep/V", data=voltage.astype(">f8"), compression="gzip", shuffle=True).attrs["unit"] = "V"
        file.create_dataset("sweep/B", data=field).attrs["unit"] = "T"
        file.create_dataset("sweep/I", data=current * 1e6).attrs["unit"] = "µA".encode()
        file["log"] = np.array([(i, 2.5 * i) for i in range(4)], [("n", "<i8"), ("R (Ohm)", ">f4")])
        file.create_dataset("squeezed", data=np.arange(5.0), compression="lzf")
        file["loop"] = file["/"]
        file["elsewhere"] = h5py.ExternalLink("other.h5", "/")
    with h5py.File("huge.h5", "w") as file:
        file.create_dataset("unwritten", (100_000, 100_000), "f8", chunks=(100, 100))


def xarray_files():
    gappy = voltage.copy()
    gappy[2, 9] = np.nan
    data = xarray.Dataset(
        {"V": (("B", "I"), gappy, {"units": "V"})},
        {"B": ("B", field, {"units": "T"}), "I": ("I", current, {"units": "A"})},
    )
    packing = {"dtype": "i2", "scale_factor": 0.001, "add_offset": 0.01, "_FillValue": -999}
    data.to_netcdf("xarray.nc", encoding={"V": packing})
    flat = xarray.Dataset(
        {"y0": ("dim_0", voltage.ravel(), {"units": "V", "long_name": "Voltage"})},
        {
            "x0": ("dim_0", np.tile(current, 3), {"units": "A", "long_name": "Bias"}),
            "x1": ("dim_0", np.repeat(field, 10), {"units": "T", "long_name": "Magnet"}),
        },
        {"tuid": "20240101-000000-000-abcdef"},
    )
    flat.to_netcdf("quantify.hdf5")


def qkit_file():
    with h5py.File("qkit.h5", "w") as file:
        file.attrs["qkit"] = np.bytes_("1.0")
        data = file.create_group("entry/data0")
        # The sweep was stopped before its last field.
        for name, values, unit in [("b", np.append(field, 0.03), "T"), ("i_b_0", current, "A"), ("v_0", voltage, "V")]:
            data.create_dataset(name, data=values).attrs["unit"] = np.bytes_(unit)
        data["v_0"].attrs["x_ds_url"] = np.bytes_("/entry/data0/b")
        data["v_0"].attrs["y_ds_url"] = np.bytes_("/entry/data0/i_b_0")


def labber_file():
    def listing(group, name, fields, rows):
        group[name] = np.array(rows, [(field, text) for field in fields])

    def log(group, stepped, names, values):
        listing(group, "Step list", ["channel_name"], [(name,) for name in stepped + ["Fridge - Temperature"]])
        listing(group, "Data/Channel names", ["name", "info"], [(name, "") for name in names])
        group["Data/Data"] = values
        group["Data"].attrs["Fixed step index"] = [len(stepped)]
        group["Data"].attrs["Fixed step values"] = [0.025]

    with h5py.File("labber.hdf5", "w") as file:
        units = [("Bias", "A"), ("Magnet", "T"), ("DMM - Voltage", "V"), ("VI curve", "V"), ("Fridge - Temperature", "K")]
        listing(file, "Channels", ["name", "unitPhys"], units)
        listing(file, "Log list", ["channel_name"], [("DMM - Voltage",), ("VI curve",)])
        currents, fields = np.meshgrid(current, field, indexing="ij")
        log(file, ["Bias", "Magnet"], ["Bias", "Magnet", "DMM - Voltage"], np.stack([currents, fields, voltage.T], 1))

        again = file.create_group("Log_2")
        log(again, ["Magnet"], ["Magnet"], field[:, None, None])
        again["Traces/VI curve"] = voltage.T[:, None, :]
        again["Traces/VI curve"].attrs.update({"complex": False, "x, name": "Current", "x, unit": "A"})
        again["Traces/VI curve_N"] = [10]
        again["Traces/VI curve_t0dt"] = [[0, 1e-6]]


def spyview_file():
    with open("map.mtx", "wb") as file:
        file.write(b"Units, V (V), B (T), 0, 0.02, I (A), 0, 9e-6, T (mK), 25, 25\n3 10 1 8\n")
        file.write(voltage.astype("<f8").tobytes())


def stopped_files():
    """The last field was never measured."""
    for name, version in ("stopped.h5", "earliest"), ("stopped-latest.h5", "latest"):
        with h5py.File(name, "w", libver=version) as file:
            file["B (T)"], file["I (A)"] = field, current
            filled = file.create_dataset("filled/V (V)", (3, 10), ">f8", fillvalue=-7.5)
            chunked = file.create_dataset("chunked/U (V)", (3, 10), "f8", chunks=(1, 4), compression="gzip")
            zeros = file.create_dataset("zeros/W (V)", data=0 * voltage, chunks=(1, 4))
            filled[:2] = chunked[:2] = zeros[:2] = voltage[:2]
    for name, kind in ("stopped.nc", "NETCDF4_CLASSIC"), ("stopped-classic.nc", "NETCDF3_64BIT_OFFSET"):
        with netCDF4.Dataset(name, "w", format=kind) as file:
            for key, values, unit in ("B", field, "T"), ("I", current * 1e6, "µA"):
                file.createDimension(key, None if key == "B" else len(values))
                file.createVariable(key, "f8", key).units = unit
                file[key][:] = values
            file.createVariable("V", "i2", ("B", "I")).setncatts({"units": "V", "scale_factor": 1e-6})
            file["V"][:2] = voltage[:2]


def described_file():
    with h5py.File("described.h5", "w") as file:
        file.attrs["T (K)"] = 300
        for k, kelvin in enumerate([4.0, 4.2, 4.4]):
            run = file.create_dataset(f"run{k + 9}/iv", data=np.c_[current * 1e6, voltage[k] * 1e3])
            run.attrs.update({"columns": ["I", "V"], "units": np.array(["μA".encode(), b"mV"])})
            run.parent.attrs["T (K)"] = kelvin
        file.create_group("run12").attrs["B (T)"] = 9
        records = np.zeros(3, [("B", "f8"), ("I", "f8", 10), ("Z", "c16", 10), ("note", "S4")])
        records["B"], records["I"], records["Z"] = field, current, voltage * (1 + 2j)
        file["records"] = records
        file["records"].attrs["B_unit"] = "T"
        np.save("traces.npy", records)
        file["elsewhere"] = h5py.ExternalLink("other.h5", "/")


def pandas_file():
    frame = pandas.DataFrame(
        {"B (T)": np.repeat(field, 10), "I (µA)": np.tile(np.arange(10), 3), "V (V)": voltage.ravel()}
    )
    frame.set_index(["B (T)", "I (µA)"]).to_hdf("pandas.h5", key="levels", mode="w")
    frame.to_hdf("pandas-table.h5", key="table", mode="w", format="table", index=False, complevel=9)


for write in (
    numpy_files, matlab_files, plain_files, xarray_files, qkit_file, labber_file, spyview_file,
    stopped_files, described_file, pandas_file,
):
    write()
