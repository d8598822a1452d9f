package com.example.billing;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;

/** One connection for the whole application, opened at class load. */
public final class Jdbc {
  private static final Connection CONNECTION = connect();

  private Jdbc() {}

  private static Connection connect() {
    try {
      return DriverManager.getConnection(AppConfig.DB_URL);
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    }
  }

  public static void execute(String sql) throws SQLException {
    try (Statement statement = CONNECTION.createStatement()) {
      statement.execute(sql);
    }
  }

  public static List<String> column(String sql, Object parameter) throws SQLException {
    try (PreparedStatement statement = CONNECTION.prepareStatement(sql)) {
      statement.setObject(1, parameter);
      List<String> values = new ArrayList<>();
      try (ResultSet rows = statement.executeQuery()) {
        while (rows.next()) {
          values.add(rows.getString(1));
        }
      }
      return values;
    }
  }
}
